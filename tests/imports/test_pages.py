"""Importing through the pages: the preview saves nothing, and saving makes ordinary entries."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from lxml import html

from appraisal.applications.services import declare
from appraisal.audit.models import Entry
from fieldtests.book import Book
from fieldtests.instruments.examples import equip
from fieldtests.services import recording, repeating
from tests.sheets import printed
from tests.sheets.saving import HEADER, as_csv, as_docx, saved
from tests.sheets.workbooks import offered, opened, write
from tests.support import applications, people

pytestmark = pytest.mark.django_db
LENGTH, TIMES = "readings.speed.zone_length_m", "readings.speed.times_s"


class Desk:
    """One person at one import page, in English."""

    def __init__(self, client, user, name, machine):
        client.force_login(user)
        client.cookies["django_language"] = "en"
        self.client, self.user, self.machine = client, user, machine
        self.ids = [machine.application_id, machine.pk]
        self.url = reverse(f"imports:{name}", args=self.ids)

    def post(self, data):
        self.page = html.fromstring(self.client.post(self.url, data, follow=True).text)
        return " ".join(self.page.find(".//main").text_content().split())

    def upload(self, content, name="规格表.csv"):
        return self.post({"file": SimpleUploadedFile(name, content)})

    def form(self):
        """What the browser would send."""
        [form] = self.page.find_class("import-preview")
        sent = form.form_values()
        return {name: [value for each, value in sent if each == name] for name, _ in sent}

    def workbook(self):
        return opened(self.client.get(reverse("imports:workbook", args=self.ids)).getvalue())

    def stored(self, sheet="spec"):
        getattr(self.machine, sheet).refresh_from_db()
        return getattr(self.machine, sheet).values


@pytest.fixture
def maker(client):
    return Desk(client, people.manufacturer(), "spec", applications.draft().main)


@pytest.fixture
def inspector(client):
    return Desk(client, people.inspector(), "readings", applications.application("testing").main)


def test_a_word_table_is_previewed_and_then_completes_the_spec_table(maker):
    assert maker.url in maker.client.get(maker.machine.url("spec")).text
    shown = maker.upload(as_docx(printed.table("mulberry")), "附录A.docx")
    assert "4200×1800×2500 4200×1800×2500 mm" in shown
    assert "Rear Not driven" in shown
    assert maker.stored() == {}
    form = maker.form()
    assert "The table is complete" in maker.post(form)
    assert maker.stored() == {f"spec.{k}": v for k, v in printed.SAYS["mulberry"].items()}
    assert {entry.source for entry in Entry.objects.all()} == {"附录A.docx"}
    count = Entry.objects.count()
    assert "Changed elsewhere" not in maker.post(form)  # a double click
    assert Entry.objects.count() == count


def test_what_is_not_understood_or_is_unticked_is_left_as_it_was(maker):
    before = {"spec.rows": "3", "spec.wheelbase_mm": "2000", "spec.total_power_kw": "50"}
    declare.save_spec(maker.machine, maker.user, before)
    cells = "\t收割行数\t2\n\t轴距\t约<b>2100</b>\n\t割台幅宽\t1200mm\n\t割台位置锁定装置\t插销😀\n"
    shown = maker.post({"pasted": cells})
    assert "Now saved: 3" in shown
    assert "轴距C2约<b>2100</b>“约<b>2100</b>” is an estimate" in shown
    form = maker.form()
    after = maker.post(form | {"take": form["take"][1:]})
    assert "Not understood, so not saved: 轴距, 割台位置锁定装置" in after
    assert maker.stored() == before | {"spec.header_width_m": "1.2"}


def test_a_value_changed_since_the_preview_is_shown_before_it_is_replaced(maker):
    maker.upload(as_csv([["收割行数", "2"], ["轴距", "2100"]]))
    declare.save_spec(maker.machine, maker.user, {"spec.rows": "4"})
    shown = maker.post(maker.form())
    assert "Changed elsewhere in the meantime: Rows cut" in shown
    assert "Now saved: 4" in shown
    assert maker.stored() == {"spec.rows": "4"}
    maker.post(maker.form())
    assert maker.stored() == {"spec.rows": "2", "spec.wheelbase_mm": "2100"}


def test_a_likely_slip_of_the_unit_is_pointed_out_in_the_preview(maker):
    maker.upload(as_csv([HEADER, ["割台幅宽", "m", "1200"]]))
    assert "Header width" in maker.page.find_class("alert-warning")[0].text_content()


def test_bad_input_is_answered_on_the_page(maker):
    assert "Choose a file" in maker.post({"pasted": " \n"})
    assert "not both" in maker.post({"pasted": "a", "file": SimpleUploadedFile("a.csv", b"a")})
    assert "Save it again as .docx" in maker.upload(b"{\\rtf1", "a.doc")
    assert "has expired" in maker.post({"preview": "made:up"})


def test_a_preview_cannot_be_saved_to_another_model_or_after_submitting(client):
    made = applications.application("draft")
    covered = applications.add_model(made, "covered")
    desk = Desk(client, made.created_by, "spec", covered)
    desk.upload(as_csv([["收割行数", "1"]]))
    form, main = desk.form(), Desk(client, made.created_by, "spec", made.main)
    assert "has expired" in main.post(form)
    desk.post(form)
    assert (desk.stored()["spec.rows"], main.stored()["spec.rows"]) == ("1", "2")

    submitted = applications.application("draft")
    desk = Desk(client, submitted.created_by, "spec", submitted.main)
    desk.upload(as_csv([["收割行数", "1"]]))
    declare.submit(submitted, desk.user)
    assert "can no longer be changed" in desk.post(desk.form())
    assert desk.stored()["spec.rows"] == "2"


def test_anyone_may_download_a_template(client):
    response = client.get(reverse("imports:template", args=["mulberry"]))
    assert opened(response.getvalue()).active["D3"].value == "设计值"
    assert "attachment" in response["Content-Disposition"]
    assert client.get(reverse("imports:template", args=["rice"])).status_code == 404


def test_readings_become_entries_that_name_the_file_and_a_correction_takes_a_reason(inspector):
    index = reverse("fieldtests:index", args=inspector.ids[:1])
    assert inspector.url in inspector.client.get(index).text
    recording.save(inspector.machine, inspector.user, {LENGTH: "25", TIMES: "18.2"})
    book = inspector.workbook()
    keys = " ".join(cell.value or "" for cell in book.active["A"])
    assert "readings.laying_angle" in keys
    assert "readings.bundling" not in keys  # It windrows.
    write(book, LENGTH, "20")
    write(book, TIMES, "18.2", "18.6")
    assert "Now saved: 25 m" in inspector.upload(saved(book), "田间记录.xlsx")
    assert "Give a reason for correcting" in inspector.post(inspector.form())
    assert inspector.stored("formulas")[TIMES] == ["18.2"]
    inspector.post(inspector.form() | {"reason": "重新量过"})
    imported = Entry.objects.filter(source="田间记录.xlsx", actor=inspector.user)
    assert set(imported.values_list("path", "reason")) == {(LENGTH, "重新量过"), (TIMES, "")}
    stored = inspector.stored("formulas")
    assert (stored[LENGTH], stored[TIMES]) == ("20", ["18.2", "18.6"])


def test_a_workbook_that_lifts_a_failure_takes_a_reason_and_a_surplus_is_named(inspector):
    levels, background = (f"readings.ear_noise.{key}" for key in ("levels_db", "background_db"))
    recording.save(inspector.machine, inspector.user, {levels: "97 97 97"})
    book = inspector.workbook()
    write(book, background, "91")
    write(book, TIMES, "18.2", "18.6 18.4")
    assert "should number 2, not 3" in inspector.upload(saved(book))
    assert "reason" in inspector.form()
    assert "97.0 dB(A). Give a reason." in inspector.post(inspector.form())
    inspector.post(inspector.form() | {"reason": "补测背景噪声"})
    assert [lift.reason for lift in inspector.machine.lifts.all()] == ["补测背景噪声"]
    assert TIMES not in inspector.stored("formulas")


def test_a_workbook_cannot_fill_a_later_attempt_or_another_application(inspector):
    book = inspector.workbook()
    write(book, LENGTH, "20")
    inspector.upload(saved(book))
    form = inspector.form()
    recording.save(inspector.machine, inspector.user, {TIMES: "18"})
    speed = inspector.machine.application.outline.procedures["speed"]
    repeating.repeat(inspector.machine, speed, inspector.user, "秒表失灵")
    assert "has been begun again" in inspector.post(form)
    assert "for attempt 1" in inspector.upload(saved(book))
    assert LENGTH not in inspector.stored("formulas")
    other = Desk(inspector.client, inspector.user, "readings", applications.application().main)
    assert "of another application" in other.upload(saved(book))


def test_instruments_are_named_by_their_numbers_or_from_the_drop_down(inspector):
    equip(people.administrator())
    book = inspector.workbook()
    write(book, TIMES, "18", "19")
    write(book, LENGTH, "20")
    write(book, "readings.ear_noise.wind_ms", "1")
    write(book, "readings.ear_noise.background_db", "50")
    write(book, "instruments.speed", "CD-03 sj-01")
    cell = write(book, "instruments.ear_noise")
    cell.value = "、".join(
        each for each in offered(book, cell) if "ZS-01" in each or "FS-01" in each
    )
    inspector.upload(saved(book))
    inspector.post(inspector.form())
    used = Book(inspector.machine.application).record.instruments
    assert {key: {each.number for each in named} for key, named in used.items() if named} == {
        "speed": {"CD-03", "SJ-01"},
        "ear_noise": {"ZS-01", "FS-01"},
    }
