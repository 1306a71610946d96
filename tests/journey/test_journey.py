"""One appraisal from an empty station to the signed PDF, in Chromium, on `manage.py serve`."""

import re
import shutil
import subprocess
from datetime import timedelta

import pytest
from django.utils import timezone
from playwright.sync_api import expect

from appraisal.applications import samples
from outlines import registry
from tests.journey.person import PASSPHRASE, PASSWORD, Person
from tests.support import people
from tests.support.installations import QUICK
from tests.support.servers import Station, manage

RECORD = registry.examples("mulberry").passing()
OUTLINE, MODEL = RECORD.outline, RECORD.values["spec.model"]
STATION, COMPANY = "示例农业机械鉴定站", "示例农机制造有限公司"
ADDRESS = {"address": "示例市示例路1号", "phone": "000-00000000"}
# Each with its range and accuracy, good for all of Table 1.
INSTRUMENTS = {
    "length": ("0", "100 m", "0.1"),
    "mass": ("0", "5000 kg", "0.1"),
    "time": ("0", "86400", "0.1"),
    "noise": ("30", "130", "2"),
    "wind": ("0", "10", "5"),
    "angle": ("0", "90", "1"),
    "speed": ("0", "60", "0.1"),
}


@pytest.fixture
def station(tmp_path):
    if not (shutil.which("pdfsig") and shutil.which("pdftotext")):
        pytest.skip("No pdfsig: run `apt-get install poppler-utils`.")
    with Station(tmp_path / "data", **QUICK) as running:
        yield running


def test_three_roles_take_a_machine_from_registration_to_a_signed_report(
    station, new_page, tmp_path
):
    administrator, inspector, reviewer, manufacturer = (
        Person(new_page(), station) for _ in range(4)
    )
    set_up_the_station(administrator)
    take_on(administrator, inspector, "inspector", "鉴定人员甲")
    take_on(administrator, reviewer, "reviewer", "审核人员甲")
    register_the_instruments(administrator)
    register(manufacturer)
    apply(manufacturer)
    accept_and_assign(administrator)
    record_the_tests(inspector)
    approve(administrator)
    for signer in (inspector, reviewer, administrator):
        sign(signer)
    administrator.sees("Download the report")

    manufacturer.open_from_the_desk(MODEL)
    with manufacturer.page.expect_download() as download:
        manufacturer.page.get_by_role("link", name="Download the report").first.click()
    download.value.save_as(report := tmp_path / "report.pdf")

    # pdfsig exits 0 whatever it finds.
    found = output_of("pdfsig", report).split("Signature #")[1:]
    signatures = {re.search("Common Name: (.+)", each)[1]: each for each in found}
    assert sorted(signatures) == sorted(["鉴定人员甲", "审核人员甲", "管理员甲", STATION])
    assert all("Signature Validation: Signature is Valid." in each for each in found)
    assert "- Total document signed" in signatures[STATION]
    printed = "".join(output_of("pdftotext", report, "-").split())
    for words in (STATION, COMPANY, MODEL, "有效桑枝条漏割率", "通过"):
        assert words in printed
    assert "不通过" not in printed

    manufacturer.follow("Confirm the report")
    manufacturer.press("Confirm the report")
    administrator.page.reload()
    administrator.follow("Archive the application")
    administrator.press("Archive the application")
    administrator.sees("Archived")
    manage(station.folder, "verify_audit", **QUICK)
    assert "Traceback" not in station.output


def account(username, name):
    return {"name": name, "username": username, "password": PASSWORD, "password_again": PASSWORD}


def prefixed(prefix, details):
    return {f"{prefix}-{name}": value for name, value in details.items()}


def set_up_the_station(administrator):
    administrator.page.goto(administrator.station.expect(r"http://\S+/first-start/\S+")[0])
    administrator.fill(prefixed("station", {"name": STATION, **ADDRESS}))
    administrator.fill(account("administrator", "管理员甲"))
    administrator.press("Set up the station")
    administrator.choose_in_menu("Station", "Signatories and keys")
    administrator.follow("Set the authority")
    administrator.fill({"outlines": OUTLINE.key})
    administrator.press("Save")


def take_on(administrator, newcomer, username, name):
    first = {"password": people.PASSWORD, "password_again": people.PASSWORD}
    administrator.choose_in_menu("Station", "Staff")
    administrator.follow("Add a member of staff")
    administrator.fill({"role": "inspector"} | account(username, name) | first)
    administrator.press("Add")

    newcomer.visit()
    newcomer.follow("Log in")
    newcomer.fill({"username": username, "password": people.PASSWORD})
    newcomer.press("Log in")
    newcomer.fill(
        {"old_password": people.PASSWORD, "password": PASSWORD, "password_again": PASSWORD}
    )
    newcomer.press("Save")


def register_the_instruments(administrator):
    today = timezone.localdate()
    valid = {"valid_from": str(today - timedelta(30)), "valid_until": str(today + timedelta(30))}
    for quantity, (low, high, accuracy) in INSTRUMENTS.items():
        administrator.choose_in_menu("Station", "Instruments")
        administrator.follow("Add an instrument")
        administrator.fill({"number": quantity, "name": "示例仪器", "quantity": quantity})
        administrator.fill({"low": low, "high": high, "accuracy": accuracy})
        administrator.fill({"certificate": f"JZ-{quantity}", "issuer": "示例计量院", **valid})
        administrator.page.locator("[name=scan]").set_input_files(as_chosen(samples.pdf("scan")))
        administrator.press("Save")


def as_chosen(file):
    return {"name": file.name, "mimeType": "", "buffer": file.read()}


def register(manufacturer):
    manufacturer.visit()
    manufacturer.follow("Register")
    details = {"name": COMPANY, "credit_code": people.credit_code(), "contact": "联系人", **ADDRESS}
    manufacturer.fill(prefixed("company", details) | account("manufacturer", "制造商甲"))
    manufacturer.press("Register")


def apply(manufacturer):
    page = manufacturer.page
    manufacturer.follow("New application")
    manufacturer.go(page.locator(f"#outline-{OUTLINE.key}").get_by_role("button"))
    manufacturer.enter(OUTLINE.spec.slots, RECORD)
    manufacturer.press("Continue")
    for document in OUTLINE.documents:
        if document.needed(OUTLINE.read(RECORD.values)):
            file = (samples.photo if document.photo else samples.pdf)(document.key)
            place = page.locator(f"#document-{document.key}")
            place.locator("[type=file]").set_input_files(as_chosen(file))
            expect(place).to_contain_text(file.name)
    manufacturer.follow("Continue")
    manufacturer.press("Submit the application")
    manufacturer.sees("Waiting for the station")


def accept_and_assign(administrator):
    administrator.open_from_the_desk(MODEL)
    administrator.press("Accept the application")
    administrator.page.get_by_label("鉴定人员甲").check()
    administrator.fill({"date": timezone.localdate().isoformat(), "place": "示例试验场"})
    administrator.press("Assign inspectors")
    administrator.sees("Waiting for the inspectors")


def record_the_tests(inspector):
    inspector.open_from_the_desk(MODEL)
    inspector.follow("Test records")
    page = inspector.page
    inspector.follow(OUTLINE.pages[0].label.en)
    while "/hand-in/" not in page.url:
        form = page.locator("#readings[data-ready]")
        is_last_plot = form.get_attribute("data-walk") == "plots/3"
        paths = form.locator(".cell").evaluate_all("cells => cells.map(cell => cell.dataset.path)")
        inspector.enter([OUTLINE.slots[path] for path in paths if path in OUTLINE.slots], RECORD)
        for path in (path for path in paths if path.startswith("instruments.")):
            offered = page.locator(f'[type=checkbox][name="{path}"]')
            if instruments := offered.evaluate_all("boxes => boxes.map(box => box.value)"):
                inspector.fill({path: instruments})
        page.get_by_role("button", name="Save", exact=True).click()
        expect(page.locator("#saved-results")).to_be_visible()
        if is_last_plot:  # (1/32 + 0/29 + 1/31) / 3 is 2.12%
            expect(page.locator("#saved-results")).to_contain_text("2.1")
        inspector.go(page.locator("#readings").get_by_role("link", name="→"))
    inspector.sees("No result is missing or invalid.")
    inspector.press("Hand in the records")


def approve(administrator):
    administrator.open_from_the_desk(MODEL)
    administrator.follow("Review")
    administrator.sees("Missed-cut rate")
    administrator.press("Approve and draft the report")
    administrator.sees("Signs next")


def sign(signer):
    signer.open_from_the_desk(MODEL)
    signer.follow("Report")
    signer.follow("Make my signing key")
    signer.fill({"password": PASSWORD, "passphrase": PASSPHRASE, "repeated": PASSPHRASE})
    signer.press("Make my signing key")
    signer.fill({"passphrase": PASSPHRASE})
    signer.press("Sign the report")


def output_of(*command):
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout
