"""Install the project as a user would, and run its demo away from the checkout.

python scripts/try_package.py             a wheel built from the working tree
python scripts/try_package.py --git       pip install git+file://..., so the last commit
python scripts/try_package.py --bundles   that wheel in a bundle for each platform (Linux only)
"""

import os
import platform
import re
import shutil
import subprocess
import sys
import tempfile
import venv
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT))

import requests  # noqa: E402

from scripts import bundle, launch  # noqa: E402
from tests.support.servers import Station, environment  # noqa: E402

PROGRAMS = launch.VENV_PYTHON.parent.name
UV_PLATFORMS = {
    "linux-x86_64": "x86_64-manylinux_2_28",
    "linux-aarch64": "aarch64-manylinux_2_28",
    "windows-x86_64": "x86_64-pc-windows-msvc",
}


def install(folder: Path, from_git: bool) -> Path:
    venv.create(folder / "venv", with_pip=True)
    programs = folder / "venv" / PROGRAMS
    pip = [programs / "python", "-m", "pip", "--quiet", "--disable-pip-version-check"]
    source = f"git+{ROOT.as_uri()}" if from_git else bundle.own_wheel(folder)
    pinned = ["--constraint", ROOT / "requirements.txt"]
    subprocess.run([*pip, "install", "--no-compile", *pinned, source], check=True)
    return programs / "appraisal"


def try_demo(folder: Path, command: Path, serve: list | None = None) -> None:
    serve = serve or [command, "serve"]
    with (
        Station(folder / "data", "--demo", serve=serve, cwd=folder, PYTHONPATH="") as station,
        requests.Session() as browser,
    ):
        browser.trust_env = False
        browser.headers["Accept-Language"] = "zh-CN"
        page = browser.get(f"{station.url}/login/").text
        assert "演示账号" in page, "The templates or the translations are missing."
        files = re.findall(r'"(/static/[^"]+)"', page)
        assert len(files) > 3
        for file in files:
            browser.get(station.url + file).raise_for_status()

    # Drawing a report took the fonts.
    report = min((folder / "data/demo/files/reports").glob("*/*.pdf"))
    authority = folder / "data/demo/keys/station-ca.pem"
    variables = environment(folder / "data", PYTHONPATH="")
    verify = [command, "verify_report", report, "--ca", authority]
    subprocess.run(verify, cwd=folder, env=variables, check=True, stdout=subprocess.DEVNULL)

    past = "from outlines import kept; assert kept.ask(min(kept.archives().values()), {})"
    subprocess.run([command.with_name("python"), "-c", past], cwd=folder, env=variables, check=True)


def try_bundles(folder: Path) -> None:
    station, python = bundle.own_wheel(folder), "{}.{}".format(*sys.version_info)
    unpacked = {}
    for name in bundle.PLATFORMS:
        archive = bundle.build(bundle.Target(name, python), station, folder)
        shutil.unpack_archive(archive, folder / "鉴定 站")
        archive.unlink()
        unpacked[name] = folder / "鉴定 站" / archive.stem
        require_complete(unpacked[name], name, python)
    require_short_paths(unpacked["windows-x86_64"])
    apart = ["unshare", "--map-root-user", "--net", sys.executable, __file__, "--offline"]
    subprocess.run([*apart, unpacked[f"linux-{platform.machine()}"]], check=True)


def require_complete(unpacked: Path, name: str, python: str) -> None:
    """uv follows the wheels' own dependencies as the target would, and may use nothing else."""
    resolve = [sys.executable, "-m", "uv", "pip", "compile", "-", "--quiet", "--no-config"]
    resolve += ["--offline", "--no-cache", "--no-index", "--find-links", "wheels"]
    resolve += ["--python-platform", UV_PLATFORMS[name], "--python-version", python]
    needed = subprocess.check_output(resolve, input=b"appraisal", cwd=unpacked)
    listed = (unpacked / "requirements.txt").read_bytes()
    needed, listed = (set(re.findall(rb"(?m)^\S+==\S+", each)) for each in (needed, listed))
    assert needed == listed, f"{name} lacks {needed - listed}, and needs no {listed - needed}."


def require_short_paths(unpacked: Path) -> None:
    """Also of compiled files: they lie in `__pycache__`, and have the Python's version added."""
    for wheel in (unpacked / "wheels").iterdir():
        with zipfile.ZipFile(wheel) as archive:
            for name in archive.namelist():
                compiled = "__pycache__/.cpython-311c" if name.endswith(".py") else ""
                below = f"/.venv/Lib/site-packages/{name}{compiled}"
                assert launch.LONGEST_ROOT_ON_WINDOWS + len(below) < 260, below


def try_offline(unpacked: Path) -> None:
    """In a network namespace that has loopback alone."""
    subprocess.run([shutil.which("ip") or "/sbin/ip", "link", "set", "lo", "up"], check=True)
    for name in [name for name in os.environ if name.startswith("PIP_")]:
        del os.environ[name]
    os.environ |= {"PYTHON": sys.executable, "PIP_COMPILE": "0"}  # Compiling all takes long.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    try_demo(unpacked.parent, unpacked / ".venv/bin/appraisal", [unpacked / "scripts/start"])


if __name__ == "__main__":
    if sys.argv[1:2] == ["--offline"]:
        try_offline(Path(sys.argv[2]))
        sys.exit()
    with tempfile.TemporaryDirectory(prefix="appraisal-package-") as name:
        if "--bundles" in sys.argv:
            try_bundles(Path(name))
            print("Each bundle is complete, and this computer's installs with no network.")
        else:
            try_demo(Path(name), install(Path(name), from_git="--git" in sys.argv))
    print("The installed package serves its demo.")
