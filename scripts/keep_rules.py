"""Keep a version's rules in outlines/kept, so that its reports can always be judged as issued.

python scripts/keep_rules.py [COMMIT]    by default the last commit

Run it once for each release. The same commit gives the same file.
"""

import json
import subprocess
import sys
import tomllib
import zipfile
from fnmatch import fnmatchcase
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT))

from outlines import kept  # noqa: E402

NOT_FOR_JUDGING = (
    "outlines/kept/*",
    "outlines/management/*",
    "outlines/sheets/*",
    "*/migrations/*",
    "*/examples.py",
    *(f"outlines/{name}.py" for name in ("clause_map", "comparing", "files", "forms", "table")),
)


def git(*arguments: str) -> bytes:
    return subprocess.run(["git", *arguments], cwd=ROOT, check=True, capture_output=True).stdout


def sources(commit: str) -> dict[str, bytes]:
    names = git("ls-tree", "-r", "--name-only", commit, "outlines").decode().splitlines()
    return {
        name: git("show", f"{commit}:{name}")
        for name in names
        if name.endswith(".py") and not any(fnmatchcase(name, each) for each in NOT_FOR_JUDGING)
    }


def write(path: Path, members: dict[str, bytes]) -> None:
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in sorted(members.items()):
            member = zipfile.ZipInfo(name)  # dated 1980, whenever it is written
            member.create_system, member.external_attr = 3, 0o644 << 16
            archive.writestr(member, content, zipfile.ZIP_DEFLATED, 9)


def keep(commit: str) -> Path:
    version = tomllib.loads(git("show", f"{commit}:pyproject.toml").decode())["project"]["version"]
    path, trial = kept.FOLDER / f"{version}.zip", kept.FOLDER / f"{version}.part"
    members = sources(commit) | {"__main__.py": (kept.FOLDER / "main.py").read_bytes()}
    try:
        write(trial, members)
        digests = kept.ask(trial, {})
    finally:
        trial.unlink(missing_ok=True)
    if path.exists() and kept.ask(path, {}) != digests:
        raise SystemExit(f"{path.name} holds other rules. Give this release a version of its own.")
    write(path, members | {kept.INDEX: json.dumps(digests, indent=1, sort_keys=True).encode()})
    return path


if __name__ == "__main__":
    print(keep(sys.argv[1] if len(sys.argv) > 1 else "HEAD").relative_to(ROOT))
