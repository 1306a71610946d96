"""Make .venv in a clone or a bundle, install what is needed into it, and run the station.

launch [--log FILE] start [OPTION...]   serve; the options go to `manage.py serve`
launch test [--postgresql] [OPTION...]  run the tests; the options go to pytest
launch bundle PLATFORM [OPTION...]      build a bundle
launch install [REQUIREMENTS]           only install
"""

# Standard library only, and nothing newer than Python 3.6: an old one has to get as far as
# finding a newer one, or saying that it is too old.

import ctypes
import hashlib
import json
import os
import platform
import signal
import struct
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
WINDOWS = sys.platform == "win32"
VENV = ROOT / ".venv"
VENV_PYTHON = VENV / ("Scripts/python.exe" if WINDOWS else "bin/python")
MANIFEST = ROOT / "bundle.json"  # Only a bundle has one: see bundle.py.
VERSIONS = ("3.14", "3.13", "3.12", "3.11")
STATION, TESTS = "requirements.txt", "requirements-dev.txt"
# Windows allows 259 characters in a path, and a package's files take up to 139 of them.
LONGEST_ROOT_ON_WINDOWS = 120
DESCRIBE = (
    "import sys, sysconfig; print('%d %d ' % sys.version_info[:2] + sysconfig.get_platform())"
)


def answer(command: list) -> str:
    """What a command prints. Nothing if it fails, or is not there."""
    try:
        return subprocess.check_output(command, stderr=subprocess.DEVNULL).decode(errors="replace")
    except (OSError, subprocess.CalledProcessError):
        return ""


def find_python(bundle: dict) -> list:
    """The command for a Python that will do. A bundle's wheels fit only one."""
    candidates = [[os.environ.get("PYTHON") or sys.executable], [sys.executable]]
    for version in [bundle["python"]] if bundle else VERSIONS:
        candidates.append(["py", f"-{version}"] if WINDOWS else [f"python{version}"])
    for command in [*candidates, ["python"]]:
        described = answer([*command, "-c", DESCRIBE]).split()
        if described and will_do(bundle, *described[-3:]):
            return command
    needed = f"{bundle['python']} for {bundle['platform']}" if bundle else "3.11 or newer"
    sys.exit(
        f"Python {needed} is needed, and this is {platform.python_version()}. "
        "Install it, or set PYTHON to its path. See docs/platforms.md.\n"
        f"需要 Python {needed.replace('or newer', '或更新版本').replace('for', '/')}。"
        "请安装，或用环境变量 PYTHON 指明其路径。详见 docs/platforms.zh.md。"
    )


def will_do(bundle: dict, major: str, minor: str, built_for: str) -> bool:
    if bundle:
        return (f"{major}.{minor}", built_for) == (bundle["python"], bundle["built_for"])
    return (int(major), int(minor)) >= (3, 11)


def check_computer(bundle: dict) -> None:
    if WINDOWS and len(str(ROOT)) > LONGEST_ROOT_ON_WINDOWS:
        sys.exit(
            f"The path {ROOT} is too long for Windows. Move the folder, say to C:\\appraisal.\n"
            "路径过长。请把此文件夹移到 C:\\appraisal 这样的位置。"
        )
    if not bundle:
        return
    this = f"{platform.system()}-{platform.machine()}".lower().replace("amd64", "x86_64")
    if this != bundle["platform"]:
        sys.exit(
            f"This bundle is for {bundle['platform']}, and this computer is {this}.\n"
            f"此安装包适用于 {bundle['platform']}，而本机是 {this}。"
        )
    if bundle["glibc"] and glibc() < bundle["glibc"]:
        needed = ".".join(map(str, bundle["glibc"]))
        sys.exit(
            f"This bundle needs glibc {needed} or newer: upgrade the operating system.\n"
            f"此安装包需要 glibc {needed} 或更新版本，请升级操作系统。"
        )


def glibc() -> list:
    try:
        return [int(part) for part in os.confstr("CS_GNU_LIBC_VERSION").split()[1].split(".")[:2]]
    except (AttributeError, OSError, ValueError):  # Another C library.
        return []


def create_venv(bundle: dict) -> None:
    check_computer(bundle)
    python = find_python(bundle)
    if VENV.is_symlink():
        sys.exit(f"{VENV} is a link, and what it leads to cannot be used. Remove the link.")
    # A bundle brings its own pip, since a closed network has no python3-venv to install.
    if not bundle and not answer([*python, "-c", "import ensurepip; print('there')"]):
        sys.exit(
            "This Python lacks ensurepip. On Debian or Ubuntu, run: "
            "sudo apt-get install python3-venv\n此 Python 缺少 ensurepip，请先安装 python3-venv。"
        )
    print("Creating .venv", flush=True)
    command = [*python, "-m", "venv", "--clear", str(VENV), *(["--without-pip"] if bundle else [])]
    if subprocess.call(command):
        sys.exit(
            f"Cannot create {VENV}. Check that you may write there, and that it is not in use."
        )


def install(requirements: str = STATION) -> None:
    """Does nothing if .venv works and has these requirements already."""
    if not (ROOT / requirements).is_file():
        sys.exit(f"There is no {requirements} in {ROOT}.")
    bundle = json.loads(MANIFEST.read_text(encoding="utf-8")) if MANIFEST.exists() else {}
    stamp = VENV / f"{requirements}.installed"
    wanted = hashlib.sha256((ROOT / STATION).read_bytes() + (ROOT / requirements).read_bytes())
    is_current = stamp.exists() and stamp.read_bytes() == wanted.hexdigest().encode()
    probe = "print('works')" if bundle else "import pip; print('works')"
    works = answer([str(VENV_PYTHON), "-c", probe])
    if works and is_current:
        return
    # pip would pass over another build of the same version, so a bundle starts afresh.
    if bundle or not works:
        create_venv(bundle)
    print(f"Installing {requirements}", flush=True)
    options = ["install", "--quiet", "--disable-pip-version-check", "-r", requirements]
    if bundle:
        pip, variables = [f"wheels/{bundle['pip']}/pip"], {"PIP_CONFIG_FILE": os.devnull}
        options += ["--no-index", "--find-links", "wheels", "--require-hashes"]
        advice = "Check the free disk space, and copy and unpack the bundle again."
    else:
        pip, variables = ["-m", "pip"], {}
        advice = "On a computer with no internet, use a bundle: see docs/platforms.md."
    command = [str(VENV_PYTHON), *pip, *options]
    if subprocess.call(command, cwd=str(ROOT), env={**os.environ, **variables}):
        sys.exit(f"Could not install {requirements}. {advice}")
    stamp.write_bytes(wanted.hexdigest().encode())


def end_children_with_this_process() -> None:
    """Windows ends a scheduled task by killing its first process, and would leave the server."""
    kernel = ctypes.WinDLL("kernel32")
    kernel.CreateJobObjectW.restype = ctypes.c_void_p
    job = ctypes.c_void_p(kernel.CreateJobObjectW(None, None))
    # JOBOBJECT_EXTENDED_LIMIT_INFORMATION (class 9), with JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE.
    limits = struct.pack("2qI2NINII6Q4N", 0, 0, 0x2000, *[0] * 16)
    kernel.SetInformationJobObject(job, 9, limits, len(limits))
    kernel.AssignProcessToJobObject(job, ctypes.c_void_p(-1))  # This process.


def become_python(*arguments: str) -> None:
    """Go on as .venv's Python, with .venv activated."""
    command = [str(VENV_PYTHON), *arguments]
    os.environ["PATH"] = str(VENV_PYTHON.parent) + os.pathsep + os.environ.get("PATH", os.defpath)
    if not WINDOWS:
        os.execv(command[0], command)
    end_children_with_this_process()
    signal.signal(signal.SIGINT, lambda *_: None)  # The child gets Ctrl+C too, and ends in order.
    sys.exit(subprocess.call(command))


def start(*options: str) -> None:
    install()
    become_python(str(ROOT / "manage.py"), "serve", *options)


def test(*options: str) -> None:
    install(TESTS)
    os.chdir(str(ROOT))
    if not WINDOWS and subprocess.call(["scripts/system-packages"]):
        sys.exit(1)
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # Or each process compiles the project anew.
    os.environ["PYTHONUTF8"] = (
        "1"  # The tests' own files and pipes; the station needs no such mode.
    )
    pytest = ["-m", "pytest", "--numprocesses", "auto"]
    if options[:1] == ("--postgresql",):
        pytest = ["-m", "tests.support.services", str(VENV_PYTHON), *pytest]
        options = ("-m", "database and not browser", *options[1:])
    become_python(*pytest, *options)


def build_bundle(*options: str) -> None:
    install()
    become_python(str(ROOT / "scripts" / "bundle.py"), *options)


def log_to(path: str) -> None:
    """All output, the children's too, goes on at the end of this file."""
    try:
        with Path(path).open("ab") as log:
            os.dup2(log.fileno(), 1)
            os.dup2(log.fileno(), 2)
    except OSError as error:
        sys.exit(f"Cannot write to {path}: {error.strerror}.")
    # On Windows the old ones can write only to a console.
    sys.stdout = sys.stderr = os.fdopen(2, "w", 1, errors="backslashreplace", closefd=False)


def main(arguments: list) -> None:
    if arguments[:1] == ["--log"] and arguments[1:]:
        log_to(arguments[1])
        arguments = arguments[2:]
    verb, *options = arguments or [""]
    action = {"start": start, "test": test, "bundle": build_bundle, "install": install}.get(verb)
    if action is None or (action is install and len(options) > 1):
        sys.exit(__doc__)
    action(*options)


if __name__ == "__main__":
    try:
        main(sys.argv[1:])
    except KeyboardInterrupt:
        sys.exit(130)
