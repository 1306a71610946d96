"""Install the project as a user would, and run its demo away from the checkout.

python scripts/try_package.py         a wheel built from the working tree
python scripts/try_package.py --git   pip install git+file://..., so the last commit
"""

import re
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT))

import requests  # noqa: E402

from tests.support.servers import Station, environment  # noqa: E402


def install(folder: Path, from_git: bool) -> Path:
    venv.create(folder / "venv", with_pip=True)
    pip = [str(folder / "venv/bin/python"), "-m", "pip", "--quiet", "--disable-pip-version-check"]
    source = f"git+{ROOT.as_uri()}"
    if not from_git:
        subprocess.run([*pip, "wheel", "--no-deps", "--wheel-dir", folder, ROOT], check=True)
        source = str(next(folder.glob("*.whl")))
    pinned = ["--constraint", str(ROOT / "requirements.txt")]
    subprocess.run([*pip, "install", "--no-compile", *pinned, source], check=True)
    return folder / "venv/bin/appraisal"


def try_demo(folder: Path, command: Path) -> None:
    with (
        Station(folder / "data", "--demo", command=[command], cwd=folder, PYTHONPATH="") as station,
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


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(prefix="appraisal-package-") as name:
        try_demo(Path(name), install(Path(name), from_git="--git" in sys.argv))
    print("The installed package serves its demo.")
