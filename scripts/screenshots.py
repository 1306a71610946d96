"""Make the pictures in docs/images from a fresh demo: `.venv/bin/python -m scripts.screenshots`.

It needs Chromium and pdftoppm, which `scripts/system-packages` installs.
"""

import io
import os
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

import django
from PIL import Image, ImageOps
from playwright.sync_api import Browser, sync_playwright

from tests.support.browser import NAMES
from tests.support.servers import ROOT, Station, manage

IMAGES = ROOT / "docs" / "images"
LOCALES = {"en": "en", "zh": "zh-CN"}
VIEWPORT: Any = {"width": 1280, "height": 860}
SUMMARY_PAGE = "3"

#: By account, each picture's name and address.
Tour = dict[str, dict[str, str]]


def main() -> None:
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary) / "demo"
        manage(folder, "demo")
        os.environ.update(
            APPRAISAL_DATA_DIR=str(folder), DJANGO_SETTINGS_MODULE="appraisal.settings"
        )
        for elsewhere in ("DATABASE_URL", "REDIS_URL", "APPRAISAL_S3_BUCKET"):
            os.environ.pop(elsewhere, None)
        django.setup()
        tour, password, report = read_the_demo()
        IMAGES.mkdir(exist_ok=True)
        with Station(folder) as station, sync_playwright() as driver:
            paths = (shutil.which(name) for name in (os.environ.get("CHROMIUM", ""), *NAMES))
            browser = driver.chromium.launch(executable_path=next(filter(None, paths)))
            for language in LOCALES:
                pictures = photograph(browser, station.url, tour, password, language)
                pictures["overview"] = side_by_side(pictures["procedure"], summary_page(report))
                for name, picture in pictures.items():
                    small = picture.quantize(256, Image.Quantize.MEDIANCUT)
                    small.save(IMAGES / f"{name}.{language}.png", optimize=True)


def read_the_demo() -> tuple[Tour, str, bytes]:
    """Where the pictures are taken, the password, and a passed report."""
    from django.urls import reverse

    from appraisal.accounts.models import User
    from appraisal.applications.models import Application
    from appraisal.station.demo import cast
    from appraisal.station.demo.journey import Cast, Journey
    from outlines import registry
    from reports.models import Report

    roles = {name: User.objects.get(username=name) for name in cast.ACCOUNTS}
    people = Cast(**roles, passphrase=cast.password())
    examples = registry.examples("mulberry")

    def at(step: str, record: Any = None) -> Application:
        return Journey(people, record or examples.passing()).through(step).application

    draft, tested, signing = at("declare"), at("test"), at("approve")
    failed = at("hand_in", examples.failing())
    procedure = [tested.pk, tested.main.pk, "missed_cut"]
    tour = {
        "manufacturer": {"spec": draft.main.url("spec"), "submit": draft.get_absolute_url()},
        "inspector": {
            "tests": reverse("fieldtests:index", args=[tested.pk]),
            "procedure": reverse("fieldtests:procedure", args=procedure),
            "sign": reverse("reports:report", args=[signing.pk]),
        },
        "administrator": {"desk": "/", "review": reverse("reports:review", args=[failed.pk])},
    }
    with Report.objects.filter(conclusion="pass").earliest("pk").file.open("rb") as report:
        return tour, cast.password(), report.read()


def photograph(
    browser: Browser, site: str, tour: Tour, password: str, language: str
) -> dict[str, Image.Image]:
    pictures = {}
    for username, addresses in tour.items():
        with browser.new_context(locale=LOCALES[language], viewport=VIEWPORT) as context:
            page = context.new_page()
            page.set_default_timeout(120_000)
            page.goto(f"{site}/login/")
            page.locator("[name=username]").fill(username)
            page.locator("[name=password]").fill(password)
            with page.expect_navigation():
                page.keyboard.press("Enter")
            for name, address in addresses.items():
                answer = page.goto(site + address, wait_until="networkidle")
                assert answer and answer.ok, f"{username} cannot open {address}"
                pictures[name] = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
    return pictures


def summary_page(pdf: bytes) -> Image.Image:
    pages = ["-f", SUMMARY_PAGE, "-l", SUMMARY_PAGE, "-scale-to", str(2 * VIEWPORT["height"])]
    drawn = subprocess.run(["pdftoppm", *pages, "-"], input=pdf, capture_output=True, check=True)
    return Image.open(io.BytesIO(drawn.stdout)).reduce(2)


def side_by_side(*parts: Image.Image) -> Image.Image:
    framed = [ImageOps.expand(part, 1, "#858e88") for part in parts]
    gap, left = 16, 0
    size = sum(part.width + gap for part in framed) - gap, max(part.height for part in framed)
    sheet = Image.new("RGB", size, "white")
    for part in framed:
        sheet.paste(part, (left, 0))
        left += part.width + gap
    return sheet


if __name__ == "__main__":
    main()
