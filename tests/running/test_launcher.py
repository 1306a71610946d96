"""The launcher and the bundle's builder, on made-up packages. `try_package.py` has real ones."""

import ast
import json
import platform
import shutil
import subprocess
import sys
import sysconfig
import zipfile

import pytest
from packaging.requirements import Requirement

from scripts import bundle, launch
from tests.support.servers import ROOT, environment

PYTHON = "{}.{}".format(*sys.version_info)
WINDOWS_3_12 = bundle.Target("windows-x86_64", "3.12")
ARM_3_11 = bundle.Target("linux-aarch64", "3.11")


def wheel(folder, name, tag="py3-none-any"):
    folder.mkdir(exist_ok=True)
    path = folder / f"{name}-1.0-{tag}.whl"
    with zipfile.ZipFile(path, "w") as archive:
        about = f"Metadata-Version: 2.1\nName: {name}\nVersion: 1.0\n"
        archive.writestr(f"{name}-1.0.dist-info/METADATA", about)
        archive.writestr(f"{name}-1.0.dist-info/WHEEL", f"Wheel-Version: 1.0\nTag: {tag}\n")
        archive.writestr(f"{name}-1.0.dist-info/RECORD", "")
    return path


@pytest.fixture
def clone(tmp_path):
    """Its `manage.py` prints how it was called."""
    root = tmp_path / "鉴定 站"
    shutil.copytree(ROOT / "scripts", root / "scripts")
    (root / "manage.py").write_text("import os, sys; print(os.getcwd(), sys.prefix, sys.argv[1:])")
    (root / "requirements.txt").write_text("")
    return root


def start(clone, *options, **variables):
    variables = environment(clone / "data", **{"PYTHON": sys.executable} | variables)
    command = [clone / "scripts/start", *options]
    return subprocess.run(command, env=variables, cwd=clone.parent, capture_output=True, text=True)


def as_bundle(clone, **changes):
    manifest = {
        "platform": f"{platform.system().lower()}-{platform.machine()}",
        "python": PYTHON,
        "built_for": sysconfig.get_platform(),
        "glibc": None,
        "pip": "pip.whl",
    }
    (clone / "bundle.json").write_text(json.dumps(manifest | changes))


@pytest.mark.posix
@pytest.mark.slow
def test_it_installs_once_and_again_after_a_change_and_passes_options_on(clone):
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", clone / ".venv"], check=True)
    pip = next(clone.glob(".venv/lib/*/site-packages")) / "pip.py"
    pip.write_text(
        "import sys\nif __name__ == '__main__': sys.exit(open(sys.argv[-1]).read() or 0)"
    )
    served = f"{clone.parent} {clone / '.venv'} ['serve', '--host', 'a b']\n"
    assert start(clone, "--host", "a b").stdout == f"Installing requirements.txt\n{served}"
    assert start(clone, "--host", "a b").stdout == served

    log = clone / "station.log"
    for _ in range(2):
        subprocess.run([clone / "scripts/launch", "--log", log, "start"], check=True)
    assert log.read_text().count("['serve']\n") == 2

    (clone / "requirements.txt").write_text("what pip cannot install")
    for _ in range(2):  # A failure is not taken for done.
        failed = start(clone)
        assert failed.returncode == 1
        assert "use a bundle" in failed.stderr and "serve" not in failed.stdout


@pytest.mark.posix
@pytest.mark.parametrize(
    ("manifest", "advice"),
    [
        ({"platform": "windows-x86_64"}, "This bundle is for windows-x86_64"),
        ({"glibc": [2, 999]}, "needs glibc 2.999 or newer"),
        ({"python": "3.99"}, "Python 3.99 for "),
        ({"built_for": "linux-i686"}, "set PYTHON to its path"),
    ],
)
def test_a_bundle_for_another_computer_says_so_and_makes_nothing(clone, manifest, advice):
    as_bundle(clone, **manifest)
    done = start(clone)
    assert done.returncode == 1 and advice in done.stderr
    assert not (clone / ".venv").exists()


@pytest.mark.posix
def test_a_linked_venv_is_never_cleared(clone, tmp_path):
    (tmp_path / "shared").mkdir()
    (tmp_path / "shared/kept").touch()
    (clone / ".venv").symlink_to(tmp_path / "shared")
    assert "Remove the link" in start(clone).stderr
    assert (tmp_path / "shared/kept").exists()


@pytest.mark.posix
def test_a_python_without_ensurepip_names_debians_package(clone, tmp_path):
    (tmp_path / "ensurepip.py").write_text("raise ImportError")
    assert "apt-get install python3-venv" in start(clone, PYTHONPATH=str(tmp_path)).stderr
    assert not (clone / ".venv").exists()


def test_an_old_python_can_read_the_launcher_and_is_told_what_is_needed(monkeypatch):
    ast.parse((ROOT / "scripts/launch.py").read_bytes(), feature_version=(3, 6))
    monkeypatch.setattr(launch, "answer", lambda command: "3 7 linux-aarch64")
    with pytest.raises(SystemExit, match=r"Python 3\.11 or newer is needed"):
        launch.find_python({})


def test_cmd_files_have_windows_line_ends_and_no_other_characters_than_ascii():
    for content in [path.read_bytes() for path in ROOT.glob("scripts/*.cmd")]:
        assert content.isascii() and content.count(b"\n") == content.count(b"\r\n") > 0


def test_markers_are_judged_for_the_target():
    windows, arm = ({pin.name for pin in bundle.pins(each)} for each in (WINDOWS_3_12, ARM_3_11))
    assert "tzdata" in windows - arm
    before_3_11_3 = Requirement("a==1 ; python_full_version < '3.11.3'")
    assert ARM_3_11.needs(before_3_11_3) and not WINDOWS_3_12.needs(before_3_11_3)


def test_a_wheel_that_is_broken_or_for_a_newer_glibc_or_python_is_passed_over(tmp_path):
    wheel(tmp_path, "a", "cp311-cp311-manylinux_2_34_aarch64")
    wheel(tmp_path, "a", "cp312-cp312-manylinux_2_28_aarch64")
    wheel(tmp_path, "a", "cp311-cp311-manylinux_2_28_x86_64")
    wheel(tmp_path, "a", "cp311-cp311-manylinux_2_28_aarch64").write_bytes(b"cut short")
    assert ARM_3_11.wheel_for(Requirement("a==1.0"), tmp_path) is None
    fitting = wheel(tmp_path, "a", "cp39-abi3-manylinux2014_aarch64")
    assert ARM_3_11.wheel_for(Requirement("a==1.0"), tmp_path) == fitting
    assert ARM_3_11.wheel_for(Requirement("a==1.1"), tmp_path) is None


@pytest.mark.slow
def test_source_is_built_if_it_is_pure_and_anything_else_is_named(tmp_path, monkeypatch):
    made = wheel(tmp_path, "pure")
    backend = f"import shutil\ndef build_wheel(to, *_, **__):\n    shutil.copy({str(made)!a}, to)"
    (tmp_path / "index").mkdir()
    with zipfile.ZipFile(tmp_path / "index/pure-1.0.zip", "w") as source:
        system = "[build-system]\nrequires = []\nbuild-backend = 'own'\nbackend-path = ['.']"
        source.writestr("pure-1.0/pyproject.toml", system)
        source.writestr("pure-1.0/own.py", f"{backend}\n    return {made.name!r}")
    wheel(tmp_path / "index", "compiled", "cp311-cp311-linux_x86_64")
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setenv("PIP_NO_CACHE_DIR", "1")
    monkeypatch.setenv("PIP_FIND_LINKS", str(tmp_path / "index"))
    wanted = [Requirement("pure==1.0"), Requirement("compiled==1.0")]
    with pytest.raises(SystemExit, match=r"No wheel of compiled==1\.0 for windows-x86_64"):
        bundle.gather(WINDOWS_3_12, wanted, tmp_path / "pool")
    assert [path.name for path in (tmp_path / "pool").iterdir()] == [made.name]


@pytest.mark.posix
def test_systemd_finds_no_fault_in_the_unit(tmp_path, clone):
    if not shutil.which("systemd-analyze"):
        pytest.skip("No systemd-analyze: run `apt-get install systemd`.")
    (tmp_path / "opt").symlink_to(clone)
    unit = (
        (ROOT / "deploy/appraisal.service").read_text().replace("/opt/appraisal", f"{tmp_path}/opt")
    )
    (tmp_path / "appraisal.service").write_text(unit)
    verify = ["systemd-analyze", "verify", tmp_path / "appraisal.service"]
    done = subprocess.run(verify, capture_output=True, text=True)
    assert done.returncode == 0 and "appraisal.service" not in done.stderr, done.stderr
