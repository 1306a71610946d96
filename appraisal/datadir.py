"""The one folder that holds a station's state. Usable before Django is configured."""

import os
import secrets
import tempfile
from pathlib import Path

PACKAGE_DIR = Path(__file__).resolve().parent
IS_CHECKOUT = not (PACKAGE_DIR / "assets").is_dir()
SECRET_KEY_FILE = "secret-key"
#: What uploads and backups leave free on its disk, so that readings can still be stored.
RESERVE_BYTES = 200 * 2**20


def locate() -> Path:
    """The folder that APPRAISAL_DATA_DIR names, or the default for this kind of installation."""
    if named := os.environ.get("APPRAISAL_DATA_DIR"):
        return Path(named).expanduser().resolve()
    return PACKAGE_DIR.parent / "data" if IS_CHECKOUT else Path.home() / "appraisal-data"


def prepare() -> None:
    """Create the folder and its secret key, unless they exist."""
    folder = locate()
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    if not secret_key():
        write_private(folder / SECRET_KEY_FILE, secrets.token_urlsafe(50).encode(), replace=False)


def secret_key() -> str:
    """The configured or stored secret key; empty before `prepare` has run."""
    if configured := os.environ.get("APPRAISAL_SECRET_KEY"):
        return configured
    try:
        return (locate() / SECRET_KEY_FILE).read_text("utf-8").strip()
    except (FileNotFoundError, NotADirectoryError):
        return ""


def write_private(path: Path, content: bytes, *, replace: bool = True) -> None:
    """Write a file that only its owner can read, whole or not at all.

    Without `replace`, the first of several processes that start together wins.
    """
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    descriptor, name = tempfile.mkstemp(dir=path.parent, prefix=".partial-")
    partial = Path(name)
    try:
        with os.fdopen(descriptor, "wb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if replace:
            partial.replace(path)
        else:
            os.link(partial, path)
    except FileExistsError:
        pass
    finally:
        partial.unlink(missing_ok=True)


def search_path() -> str:
    """The PYTHONPATH with which another Python finds this same copy of the project."""
    return os.pathsep.join(filter(None, [str(PACKAGE_DIR.parent), os.environ.get("PYTHONPATH")]))
