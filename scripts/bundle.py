"""Build a bundle: the station with its pinned wheels, which installs with no network."""

import argparse
import hashlib
import io
import json
import shutil
import subprocess
import sys
import tarfile
import tempfile
import time
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from packaging import tags
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name, parse_wheel_filename

ROOT = Path(__file__).resolve().parents[1]
POOL = ROOT / "build" / "wheels"  # Downloads, which all bundles share.
PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
INSTALLER = Requirement("pip==26.3.1")
GLIBC = (2, 28)  # Kylin V10's and UOS 20's.
PLATFORMS = ("linux-x86_64", "linux-aarch64", "windows-x86_64")
PYTHONS = ("3.11", "3.12", "3.13", "3.14")
FILES = ("manage.py", "README*.md", "CHANGELOG*.md", "docs/**/*.*", "scripts/launch.py")
LINUX_FILES = ("scripts/launch", "scripts/start", "deploy/appraisal.service")
WINDOWS_FILES = ("scripts/launch.cmd", "scripts/start.cmd", "deploy/start-at-boot.ps1")


@dataclass(frozen=True)
class Target:
    platform: str
    python: str

    @property
    def is_windows(self) -> bool:
        return self.platform.startswith("windows")

    @property
    def machine(self) -> str:
        return "AMD64" if self.is_windows else self.platform.partition("-")[2]

    @property
    def wheel_platforms(self) -> list[str]:
        if self.is_windows:
            return ["win_amd64"]
        kinds = [f"manylinux_2_{minor}" for minor in range(GLIBC[1], 4, -1)]
        kinds += ["manylinux2014", "manylinux2010", "manylinux1"]
        return [f"{kind}_{self.machine}" for kind in kinds]

    @cached_property
    def ranks(self) -> dict[tags.Tag, int]:
        """Each tag that the target can install. The best has the lowest number."""
        version = tuple(map(int, self.python.split(".")))
        name = f"cp{version[0]}{version[1]}"
        fitting = [
            *tags.cpython_tags(version, [name], self.wheel_platforms),
            *tags.compatible_tags(version, name, self.wheel_platforms),
        ]
        return {tag: rank for rank, tag in enumerate(fitting)}

    def needs(self, pin: Requirement) -> bool:
        """pip would judge a marker by the computer that builds, whatever `--platform` says."""
        facts = {
            "os_name": "nt" if self.is_windows else "posix",
            "sys_platform": "win32" if self.is_windows else "linux",
            "platform_system": "Windows" if self.is_windows else "Linux",
            "platform_machine": self.machine,
            "implementation_name": "cpython",
            "platform_python_implementation": "CPython",
            "python_version": self.python,
        }
        patch_releases = (f"{self.python}.{patch}" for patch in range(40))
        return pin.marker is None or any(
            pin.marker.evaluate(facts | {"python_full_version": each}) for each in patch_releases
        )

    def wheel_for(self, pin: Requirement, folder: Path) -> Path | None:
        fitting = []
        for path in folder.glob("*.whl"):
            name, version, _, offered = parse_wheel_filename(path.name)
            if name == canonicalize_name(pin.name) and version in pin.specifier:
                fitting += [(self.ranks[tag], path) for tag in offered if tag in self.ranks]
        return next((path for _, path in sorted(fitting) if zipfile.is_zipfile(path)), None)


def pins(target: Target) -> list[Requirement]:
    lines = (ROOT / "requirements.txt").read_text(encoding="utf-8").splitlines()
    every = (Requirement(line) for line in lines if line.strip() and not line.startswith("#"))
    return [pin for pin in every if target.needs(pin)]


def gather(target: Target, wanted: list[Requirement], pool: Path = POOL) -> list[Path]:
    """A wheel for each pin. One that is published only as source is built, if it is pure Python."""
    download = [*PIP, "download", "--no-deps", "--only-binary", ":all:", "--dest", str(pool)]
    download += ["--implementation", "cp", "--python-version", target.python]
    download += [f"--platform={each}" for each in target.wheel_platforms]

    def missing() -> list[str]:
        return [f"{p.name}{p.specifier}" for p in wanted if not target.wheel_for(p, pool)]

    if missing() and subprocess.run([*download, *missing()], capture_output=True).returncode:
        for pin in missing():
            tried = subprocess.run([*download, pin], capture_output=True)
            if tried.returncode and not build_pure(pin, pool):
                said = tried.stderr.decode(errors="replace")
                sys.exit(f"{said}No wheel of {pin} for {target.platform}, Python {target.python}.")
    if missing():
        sys.exit(f"No usable wheel of {', '.join(missing())}. Delete {pool}, and try again.")
    return [wheel for pin in wanted if (wheel := target.wheel_for(pin, pool))]


def build_pure(pin: str, pool: Path) -> bool:
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([*PIP, "wheel", "--no-deps", "-w", folder, pin], capture_output=True)
        pool.mkdir(parents=True, exist_ok=True)
        return bool([shutil.copy(wheel, pool) for wheel in Path(folder).glob("*-none-any.whl")])


def own_wheel(folder: Path) -> Path:
    if subprocess.call([*PIP, "wheel", "--no-deps", "--wheel-dir", folder, ROOT]):
        sys.exit("The station's own wheel could not be built.")
    return next(folder.glob("appraisal-*.whl"))


def contents(target: Target, station: Path) -> Iterator[tuple[str, bytes]]:
    wanted = pins(target)
    installer, *wheels = gather(target, [INSTALLER, *wanted])
    for wheel in (installer, station, *wheels):
        yield f"wheels/{wheel.name}", wheel.read_bytes()
    lines = []
    for wheel, marker in [(station, None), *zip(wheels, (p.marker for p in wanted), strict=True)]:
        name, version, *_ = parse_wheel_filename(wheel.name)
        digest = hashlib.sha256(wheel.read_bytes()).hexdigest()
        lines.append(
            f"{name}=={version}{f' ; {marker}' if marker else ''} --hash=sha256:{digest}\n"
        )
    yield "requirements.txt", "".join(lines).encode()
    manifest = {
        "platform": target.platform,
        "python": target.python,
        "built_for": "win-amd64" if target.is_windows else target.platform,
        "glibc": None if target.is_windows else GLIBC,
        "pip": installer.name,
    }
    yield "bundle.json", json.dumps(manifest, indent=1).encode()
    for pattern in (*FILES, *(WINDOWS_FILES if target.is_windows else LINUX_FILES)):
        for path in sorted(ROOT.glob(pattern)):
            yield path.relative_to(ROOT).as_posix(), path.read_bytes()


def build(target: Target, station: Path, folder: Path) -> Path:
    """A ZIP for Windows and a tar for Linux. Neither is compressed, since wheels are already."""
    version = parse_wheel_filename(station.name)[1]
    top = f"appraisal-{version}-{target.platform}-py{target.python}"
    archive = folder / f"{top}.{'zip' if target.is_windows else 'tar'}"
    partial = folder / f".{archive.name}.partial"
    folder.mkdir(parents=True, exist_ok=True)
    try:
        write = write_zip if target.is_windows else write_tar
        write(partial, ((f"{top}/{name}", content) for name, content in contents(target, station)))
        return partial.replace(archive)
    finally:
        partial.unlink(missing_ok=True)


def write_zip(path: Path, files: Iterator[tuple[str, bytes]]) -> None:
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in files:
            archive.writestr(name, content)


def write_tar(path: Path, files: Iterator[tuple[str, bytes]]) -> None:
    with tarfile.open(path, "w") as archive:
        for name, content in files:
            member = tarfile.TarInfo(name)
            member.size, member.mtime = len(content), int(time.time())
            member.mode = 0o755 if content.startswith(b"#!") else 0o644
            archive.addfile(member, io.BytesIO(content))


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/bundle", description=__doc__)
    parser.add_argument("platform", choices=PLATFORMS)
    parser.add_argument("--python", choices=PYTHONS, default="3.11", help="default: 3.11")
    parser.add_argument("--into", type=Path, default=ROOT / "dist", help="default: dist/")
    options = parser.parse_args()
    target = Target(options.platform, options.python)
    with tempfile.TemporaryDirectory() as folder:
        try:
            print(build(target, own_wheel(Path(folder)), options.into))
        except OSError as error:
            sys.exit(f"The bundle could not be written: {error}")


if __name__ == "__main__":
    main()
