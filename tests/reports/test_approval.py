import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse
from django.utils import timezone

from appraisal.accounts.models import Role, User
from appraisal.applications import stages
from appraisal.applications.models import Stage
from appraisal.audit import entries
from appraisal.errors import Refused
from appraisal.jobs import queue
from fieldtests import verdicts
from fieldtests.services import handing
from reports.models import Draft, Report, Signatory
from reports.models.settings import validate_number_format
from reports.services import approval, configuration, drafts, numbers
from tests.support import people, reports

YEAR = timezone.localdate().year


def approve(application, actor=None, verdict=None, **changes):
    chosen = reports.signers(application)
    verdict = verdict or verdicts.latest(application)
    return approval.approve(application, actor or chosen["approver"], verdict, **chosen | changes)


def change_reading(application, value):
    """As no page can, since the readings are closed."""
    changed = {"readings.speed.zone_length_m": value}
    entries.write(application.main.formulas, changed, people.inspector(), reason="a test")


def test_approving_reserves_a_number_and_opens_the_signing(application):
    draft = approve(application)
    assert (draft.report.number, draft.report.status) == (f"JD{YEAR}-0001", "reserved")
    assert application.stage == Stage.SIGNING


def test_nobody_approves_their_own_readings(application):
    recorder = people.inspector()
    User.objects.filter(pk=recorder.pk).update(role=Role.ADMINISTRATOR)
    recorder.refresh_from_db()
    Signatory.objects.create(user=recorder, outline_key=application.outline_key)
    application.inspectors.add(people.other_inspector())
    sound = {"inspector": people.other_inspector()}
    with pytest.raises(Refused, match="You recorded readings"):
        approve(application, actor=recorder, **sound)
    with pytest.raises(Refused, match="cannot approve"):
        approve(application, approver=recorder, **sound)
    with pytest.raises(Refused, match="cannot review"):
        approve(application, reviewer=recorder, **sound)
    assert not Report.objects.exists()


@pytest.mark.parametrize(
    ("role", "person", "words"),
    [
        ("reviewer", people.administrator, "three people"),
        ("reviewer", people.manufacturer, "cannot review"),
        ("approver", people.other_administrator, "authorised signatory"),
        ("inspector", people.other_inspector, "assigned inspector"),
    ],
)
def test_each_role_takes_the_right_person(application, role, person, words):
    with pytest.raises(Refused, match=words):
        approve(application, **{role: person()})


def test_only_an_administrator_approves(application):
    with pytest.raises(Refused, match="Only an administrator"):
        approve(application, actor=people.other_inspector())


def test_a_stale_verdict_is_not_approved_even_once_a_fresh_one_exists(application):
    read = verdicts.latest(application)
    change_reading(application, "21")
    with pytest.raises(Refused, match="has changed"):
        approve(application, verdict=read)
    page = people.client_for(people.administrator()).get(
        reverse("reports:review", args=[application.pk])
    )
    assert "being computed" in page.text
    queue.drain()
    with pytest.raises(Refused, match="has changed"):
        approve(application, verdict=read)
    assert approve(application).verdict != read


def test_an_incomplete_verdict_is_not_approved(application):
    change_reading(application, None)
    assert verdicts.compute(application).conclusion == "incomplete"
    with pytest.raises(Refused, match="missing or invalid"):
        approve(application)


def test_the_review_page_shows_results_corrections_and_warnings(application):
    slipped = {
        "readings.stubble_height.plots.0.heights_mm": ["95", "102", "98", "2710"],
        "readings.site.length_m": "47",
    }
    entries.write(application.main.formulas, slipped, people.inspector(), reason="misread the tape")
    verdicts.compute(application)
    response = people.client_for(people.administrator()).get(
        reverse("reports:review", args=[application.pk])
    )
    assert "Conclusion: Passed" in response.text
    assert "Missed-cut rate" in response.text and "misread the tape" in response.text
    assert any("271" in str(warning) for _subject, warning in response.context["warnings"])


def test_the_page_suggests_three_people_and_a_double_click_makes_one_draft(application):
    client, url = (
        people.client_for(people.administrator()),
        reverse("reports:review", args=[application.pk]),
    )
    form = client.get(url).context["form"]
    posted = {field.name: field.value() for field in form}
    pages = [client.post(url, posted, follow=True) for _click in "ab"]
    assert [page.redirect_chain[-1][0] for page in pages] == [url.replace("review", "report")] * 2
    assert "not possible" not in pages[1].text
    assert Draft.objects.get().signers == reports.signers(application)


def test_a_number_is_kept_through_redrafts_and_void_if_abandoned(application):
    first = approve(application)
    drafts.send_back(first, first.reviewer, "wrong language")
    application.refresh_from_db()
    second = approve(application, language="en")
    assert second.report == first.report and first.pk != second.pk
    handing.return_to_inspectors(application, people.administrator(), "repeat the noise test")
    stages.move(application, Stage.WITHDRAWN, people.manufacturer(), comment="giving up")
    queue.drain()
    assert list(Draft.objects.values_list("state", "file")) == [("void", "")] * 2
    listed = people.client_for(people.administrator()).get(
        reverse("reports:numbers"), {"status": "void"}
    )
    assert f"JD{YEAR}-0001" in listed.text and "giving up" in listed.text


def test_the_station_sets_the_format_of_its_numbers(application):
    configuration.save_settings(
        people.administrator(), number_format="鲁鉴〔{year}〕{serial}号", time_stamp_url=""
    )
    assert approve(application).report.number == f"鲁鉴〔{YEAR}〕0001号"


def test_each_series_counts_on_its_own_and_skips_a_number_that_exists(module_db, db):
    def take(kind):
        return numbers.take(kind, "N{serial}", is_taken=lambda number: number == "N0002")

    assert [take("a"), take("a"), take("b")] == ["N0001", "N0003", "N0001"]


@pytest.mark.parametrize(
    "pattern", ["JD{year}", "{serial}{serial}", "{serial}{month}", "{serial}😀"]
)
def test_a_format_that_cannot_work_is_refused(pattern):
    with pytest.raises(ValidationError):
        validate_number_format(pattern)
