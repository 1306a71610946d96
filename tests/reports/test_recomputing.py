"""Whether a report is genuine, and what today's rules make of it, are two findings."""

import io
import json
from copy import deepcopy

import pikepdf
import pytest
from cryptography import x509
from django.core.management import call_command
from django.urls import reverse

from appraisal.station.backup import container
from outlines import kept, registry
from reports import recomputing, verification
from tests.backups.test_commands import KEPT, PASSPHRASE
from tests.reports import tools
from tests.reports.test_verification import faults, own_credentials, signed, unsigned, upload
from tests.support import people, reports
from tests.support.corrections import CUT, FAILS_THE_EXAMPLE, NOISE, SPARES_THE_EXAMPLE


@pytest.fixture(scope="module")
def first_release():
    """A report that 0.1.0 issued, and its station's certificate."""
    members = container.members(KEPT[0], *PASSPHRASE.values())
    files = {n: f.read() for n, f in members if n.startswith(("files/reports/", "keys/station-ca"))}
    authority = x509.load_pem_x509_certificate(files.pop("keys/station-ca.pem"))
    return next(iter(files.values())), authority


def attachments(content):
    return tools.attached(content, "record.json"), tools.attached(content, "report.json")


def said(content, tmp_path):
    """By the command, which raises unless it exits 0."""
    (tmp_path / "report.pdf").write_bytes(content)
    call_command("verify_report", tmp_path / "report.pdf", stdout=(output := io.StringIO()))
    return output.getvalue()


def test_a_new_report_carries_its_rules_and_each_status(report, tmp_path):
    content = reports.content(report)
    stated = tools.attached(content, "report.json")
    assert stated["rules"] == registry.digest(report.application.outline)
    assert stated["results"]["missed_cut_rate"] == "pass"
    assert set(stated["verdict"]) == {"conclusion", "sections", "models"}  # as 0.1.0 compares it
    assert "Recomputation: Agrees" in said(content, tmp_path)


def test_a_corrected_limit_leaves_a_report_genuine_and_says_what_and_why(report, correct, tmp_path):
    content = reports.content(report)
    correct(FAILS_THE_EXAMPLE, CUT, NOISE)
    pages = upload(content).text, people.client_for(None).get(report.get_absolute_url()).text
    for text in (said(content, tmp_path), *pages):
        assert "The rules were corrected since" in text and "“Not passed” instead" in text
        assert CUT.text.en in text and NOISE.text.en not in text
    assert "The file is genuine." in pages[0] and "This report is valid." in pages[1]


def test_a_limit_that_was_changed_without_a_record_is_told_as_that(report, correct, tmp_path):
    correct(FAILS_THE_EXAMPLE)
    text = said(reports.content(report), tmp_path)
    assert "no reason for that is on record" in text and "Genuine and valid." in text


def test_rules_that_are_unknown_here_are_not_called_corrected(report):
    record, stated = attachments(reports.content(report))
    stated["rules"], stated["results"]["missed_cut_rate"] = "0" * 16, "of a later version"
    found = recomputing.of_file(record, stated)
    assert (found.follows, found.reasons) == (None, [])
    assert [each.key for each in found.differences] == ["missed_cut_rate"]
    assert "does not know" in found.sentence and "not at hand" in found.caveat


def test_a_record_that_this_version_cannot_read_cannot_be_recomputed(report):
    record, stated = attachments(reports.content(report))
    found = recomputing.of_file(record | {"weather": {}}, stated | {"rules": "0" * 16})
    assert (found.outcome, found.follows) == ("unavailable", None)
    assert "weather" in found.sentence


def test_nothing_public_and_no_list_needs_the_outline(report, uninstall, tmp_path):
    content, certificate = reports.content(report), report.certificates.get()
    uninstall()
    visitor, office = people.client_for(None), people.client_for(people.administrator())
    pages = upload(content).text, visitor.get(report.get_absolute_url()).text
    for text in (said(content, tmp_path), *pages):
        assert "cannot be recomputed here" in text and "mulberry 2021" in text
    lists = ["certificates:register", "reports:numbers", "reassessments:index"]
    lists += ["station:home", "station:applications", "station:statistics"]
    for url in (certificate.get_absolute_url(), report.download_url, *map(reverse, lists)):
        assert office.get(url).status_code == 200, url
    for listing in ("applications", "report-numbers", "certificates", "statistics"):
        assert office.post(reverse("exports:start", args=[listing, "csv"])).status_code < 400
    case = office.get(report.application.get_absolute_url())
    assert case.status_code == 409 and "is not installed here" in case.text


@pytest.mark.parametrize(
    "change",
    [
        lambda stated: stated.update(conclusion="fail"),
        lambda stated: stated["results"].update(missed_cut_rate="not_applicable"),
    ],
    ids=["the conclusion on top", "one result"],
)
def test_every_status_that_a_report_states_has_to_follow(report, change):
    stated = tools.attached(unsigned(report.draft), "report.json")
    change(stated)
    with pikepdf.open(io.BytesIO(unsigned(report.draft))) as pdf:
        pdf.attachments["report.json"].get_file().obj.write(json.dumps(stated).encode())
        pdf.save(bent := io.BytesIO())
    assert list(faults(signed(bent.getvalue(), own_credentials(report.draft)))) == ["verdict"]


def test_a_report_of_the_first_release_is_judged_by_the_rules_kept_of_it(first_release, correct):
    correct(FAILS_THE_EXAMPLE, CUT)
    findings = verification.examine(*first_release)
    found = findings.recomputation
    assert findings.is_genuine and "rules" not in findings.stated
    assert (found.issued_under, found.follows, found.caveat) == ("0ccb37a563a4a20a", True, "")
    changed = {each.place: (each.before, each.after) for each in found.differences}
    assert changed["conclusion"] == changed["results.missed_cut_rate"] == ("pass", "fail")
    assert changed["models.0.listed"] and CUT.text in found.reasons


def test_a_forgery_under_past_rules_stays_one_even_if_todays_would_agree(first_release, correct):
    record, stated = attachments(first_release[0])
    correct(FAILS_THE_EXAMPLE, CUT)
    claim = deepcopy(stated)
    today = recomputing.judge(registry.read_record(record))
    claim |= {"conclusion": "fail", "verdict": recomputing.manifest.verdict(today)}
    assert recomputing.of_file(record, claim).follows is False
    # Nor does a record that those rules would have refused pass for one of theirs.
    assert recomputing.of_file(record | {"weather": {}}, stated).follows is False


def test_kept_rules_that_do_not_run_accuse_nobody(first_release, correct, monkeypatch, tmp_path):
    correct(SPARES_THE_EXAMPLE, CUT)
    broken = dict.fromkeys(kept.archives(), tmp_path / "gone.zip")
    monkeypatch.setattr(kept, "archives", lambda: broken)
    findings = verification.examine(*first_release)
    assert findings.is_genuine and "not at hand" in findings.recomputation.caveat
