"""After an upgrade that corrects a rule: the issued reports, and the cases under way."""

import io
import json

import pytest
from django.core.management import CommandError, call_command
from django.urls import reverse

from appraisal.audit.models import Event
from appraisal.errors import Refused
from appraisal.jobs import queue
from appraisal.station.installation import catch_up_with_the_rules
from fieldtests import integrity, verdicts
from outlines import registry
from outlines.rules import at_most
from reports.objections import amending, responding
from reports.reassessments import deciding, surveying
from reports.reassessments.models import Reassessment
from reports.services import approval, signing
from tests.reports import tools
from tests.support import people, reports
from tests.support.corrections import CUT, FAILS_THE_EXAMPLE, NOISE, SPARES_THE_EXAMPLE

LIST = reverse("reassessments:index")


@pytest.fixture
def upgrade(correct):
    def start_again(*arguments):
        correct(*arguments)
        catch_up_with_the_rules()
        queue.drain()

    return start_again


def waiting():
    return [each.report for each in Reassessment.objects.undecided()]


def command(*arguments):
    call_command("reassess_reports", *arguments, stdout=(output := io.StringIO()))
    return output.getvalue()


def heard(person):
    return [each.texts["en"] for each in person.notifications.all()]


def test_administrators_get_the_list_and_nothing_is_withdrawn(report, upgrade, monkeypatch):
    upgrade(FAILS_THE_EXAMPLE, CUT, NOISE)
    monkeypatch.delattr(surveying, "reassess")  # No page judges anything.
    office = people.client_for(people.administrator())
    assert "judge differently: 1" in office.get("/").text
    assert any("some issued reports differently" in each for each in heard(people.administrator()))
    overview = report.application.get_absolute_url()
    for text in (office.get(LIST).text, office.get(overview).text, command()):
        assert report.number in text and CUT.text.en in text and NOISE.text.en not in text
    assert CUT.text.en not in people.client_for(people.manufacturer()).get(overview).text
    places = {each["place"]: each["now"] for each in json.loads(command("--json"))["differences"]}
    assert command("--json").isascii()  # So that it is JSON on any console.
    assert places["results.missed_cut_rate"] == places["conclusion"] == "fail"
    report.refresh_from_db()
    assert report.status == report.certificates.get().status == "valid"


def test_a_correction_that_changes_no_result_lists_nothing(report, upgrade):
    upgrade(SPARES_THE_EXAMPLE, CUT)
    assert waiting() == [] and not surveying.outstanding()
    with pytest.raises(Refused, match="do not judge this report differently"):
        deciding.decide(report, people.administrator(), "withdraw", "无")


def test_the_page_has_the_reports_judged_if_nothing_else_did(report, correct):
    correct(FAILS_THE_EXAMPLE, CUT)
    assert "still being judged" in people.client_for(people.administrator()).get(LIST).text
    queue.drain()
    assert waiting() == [report]


def test_it_stands_until_it_is_judged_differently_again(report, upgrade):
    upgrade(FAILS_THE_EXAMPLE, CUT)
    office = people.client_for(people.administrator())
    url = reverse("reassessments:decide", args=[report.application_id, report.pk])
    form = {"finding": office.get(url).context["found"].finding, "outcome": "stands"}
    assert office.post(url, form | {"reason": " "}).status_code == 200
    assert "changed again" in office.post(url, form | {"reason": "旧", "finding": "x"}).text
    for _click in range(2):
        assert office.post(url, form | {"reason": "<b>复核无误"}).url == LIST
    assert Event.objects.get(code="report.reassessed").data["reason"] == "<b>复核无误"
    assert waiting() == [] and "&lt;b&gt;复核无误" in office.get(f"{LIST}?decided").text
    public = people.client_for(None).get(report.get_absolute_url()).text
    assert "decided that the report stands" in public and "复核无误" not in public

    upgrade({"missed_cut_rate": {"limit": at_most(0)}}, CUT)
    assert waiting() == [] and "Decided: It stands" in command("--all")
    upgrade({"ear_noise": {"limit": at_most(10)}}, NOISE)
    assert waiting() == [report]


def test_the_command_withdraws_with_the_certificate(report, correct):
    correct(FAILS_THE_EXAMPLE, CUT)
    decide = ["--decide", report.number, "withdraw", "--reason", "漏割率超标", "--by"]
    with pytest.raises(CommandError, match="active administrator"):
        command(*decide, people.inspector().username)
    command(*decide, people.administrator().username)
    report.refresh_from_db()
    assert report.status == report.certificates.get().status == "withdrawn"
    assert report.number not in command() and "Withdraw it" in command("--all")


def test_a_correction_that_is_given_up_waits_for_a_decision_again(report, upgrade):
    upgrade(FAILS_THE_EXAMPLE, CUT)
    deciding.decide(report, people.administrator(), "correct", "限值有误")
    assert (report.application.stage, waiting()) == ("in_review", [])
    with pytest.raises(Refused, match="Give that up first"):
        deciding.decide(report, people.administrator(), "stands", "维持")
    amending.give_up(report.application, people.administrator(), "再议")
    assert waiting() == [report]


def test_an_archived_report_is_corrected_and_both_archives_are_kept(report, upgrade):
    application, administrator = report.application, people.administrator()
    responding.confirm(report, people.manufacturer())
    approval.archive(application, administrator)
    queue.drain()
    with pytest.raises(Refused, match="Archived"):
        amending.reopen(application, administrator, "规则未变")
    upgrade(FAILS_THE_EXAMPLE, CUT)
    deciding.decide(report, administrator, "correct", "限值有误")
    new = reports.issued(application, correction_reason="限值有误")
    report.refresh_from_db()
    assert (report.status, new.conclusion, waiting()) == ("replaced", "fail", [])
    assert application.certificates.get().status == "replaced"
    stated = tools.attached(reports.content(new), "report.json")
    assert stated["rules"] == registry.digest(application.outline)

    responding.confirm(new, people.manufacturer())
    approval.archive(application, administrator)
    queue.drain()
    office, (second, first) = people.client_for(administrator), application.archives.all()
    assert application.archive == second
    for archive, more in [(second, []), (first, [first.pk])]:
        url = reverse("archives:download", args=[application.pk, *more])
        assert url in office.get(application.get_absolute_url()).text
        assert len(office.get(url).getvalue()) == archive.size


def test_a_verdict_under_other_rules_cannot_be_approved(application, correct):
    old, chosen = verdicts.fresh(application), reports.signers(application)
    correct(SPARES_THE_EXAMPLE, CUT)
    with pytest.raises(Refused, match="rules have been corrected"):
        approval.approve(application, people.administrator(), old, **chosen)
    catch_up_with_the_rules()
    queue.drain()
    assert verdicts.fresh(application) not in (None, old) and list(integrity.breaks()) == []
    assert "No result changed." in heard(people.inspector())[0]


def test_a_draft_under_other_rules_cannot_be_signed(draft, correct):
    correct(SPARES_THE_EXAMPLE, CUT)
    with pytest.raises(Refused, match="rules have been corrected"):
        signing.sign(draft, draft.inspector, reports.PASSPHRASE)


def test_a_case_in_signing_is_judged_again_and_its_people_hear_what_changed(draft, upgrade):
    application = draft.report.application
    upgrade(FAILS_THE_EXAMPLE, CUT)
    catch_up_with_the_rules()  # a second start
    queue.drain()
    draft.refresh_from_db()
    application.refresh_from_db()
    assert (draft.state, application.stage) == ("void", "in_review")
    assert verdicts.fresh(application).conclusion == "fail"
    about = f"{application.number} {application.model_name} was judged again"
    for person in draft.signers.values():
        (line,) = [each for each in heard(person) if each.startswith(about)]
        assert "Conclusion: Passed → Not passed" in line and "Pass → Fail" in line
    assert not [each for each in heard(people.manufacturer()) if "judged again" in each]
    page = people.client_for(draft.approver).get(reverse("reports:review", args=[application.pk]))
    assert "Judged again under corrected rules" in page.text and CUT.text.en in page.text
