"""Accepting an outside report."""

import json
from dataclasses import replace

import pytest
from django.urls import reverse

from appraisal.applications import samples
from appraisal.audit import verifying
from appraisal.errors import Refused
from appraisal.jobs import queue
from fieldtests import history, verdicts
from fieldtests.book import Book
from fieldtests.evidence import accepting
from fieldtests.lifts import lines
from fieldtests.services import handing, repeating
from outlines import registry
from reports.services import signers
from tests.evidence.test_panels import PANEL
from tests.outlines.support import changed
from tests.reports import tools
from tests.support import applications, field, people, reports

ROOT = "external.performance."
FACTS = {
    f"{ROOT}issuer": "示例检测中心",
    f"{ROOT}qualification": "CMA 0001",
    f"{ROOT}number": "W-7",
}
MISSED = f"{ROOT}results.missed_cut_rate"
RESULTS = {
    f"{ROOT}results.{key}": value
    for key, value in {
        **{"stubble_height_rate": "96", "missed_cut_rate": "5%", "stubble_damage_rate": "2"},
        **{"leaf_loss_rate": "2", "laying_angle": "90", "bundling_rate": "99"},
        **{"chop_length_rate": "99", "spreading_cv": "10"},
    }.items()
}


def accept(application, typed=None, by=None, **options):
    options.setdefault("file", samples.pdf("outside"))
    typed = FACTS | RESULTS if typed is None else typed
    accepting.accept(application, "performance", by or people.inspector(), typed, **options)


def missed(application):
    return Book(application).judgement.results["missed_cut_rate"]


def test_results_are_judged_by_the_outlines_limits_and_corrected_like_readings(application):
    accept(application, FACTS)
    assert missed(application).status == "missing"
    accept(application, {MISSED: "5.01"}, file=None)
    assert (missed(application).status, missed(application).external) == ("fail", True)
    with pytest.raises(Refused, match="Give a reason"):
        accept(application, {MISSED: "5"}, file=None)
    with pytest.raises(Refused, match="Give a reason"):
        accept(application, {}, file=samples.pdf("another"))
    accept(application, {MISSED: "5"}, reason="抄错")
    assert missed(application).status == "pass"
    assert application.attachments.filter(kind="outside:performance").count() == 1

    accepting.drop(application, "performance", people.inspector(), "改为本站试验")
    assert (missed(application).status, missed(application).external) == ("missing", False)
    first = history.corrections(application)[0]
    assert (str(first.old), str(first.new), first.entry.reason) == ("5.01%", "5%", "抄错")
    assert "Accepted outside report" in str(first.procedure)
    assert history.test_days(application) is None
    verifying.verify()


def test_it_needs_its_particulars_an_assigned_inspector_and_a_section_that_allows_it(application):
    with pytest.raises(Refused, match="needs: Its qualification, File"):
        accept(application, FACTS | {f"{ROOT}qualification": " "}, file=None)
    with pytest.raises(Refused, match="assigned inspector"):
        accept(application, by=people.other_inspector())
    with pytest.raises(Refused, match="accepts no outside report"):
        accepting.accept(application, "safety", people.inspector(), {}, samples.pdf("outside"))
    with pytest.raises(Refused, match="no value"):
        accept(application, FACTS | {f"{ROOT}file": "made up"}, file=None)
    assert not application.attachments.filter(origin="station").exists()
    assert Book(application).record.external == []


def test_the_page_keeps_what_was_typed_and_overwrites_no_colleague(application):
    client = people.client_for(people.inspector())
    url = reverse("evidence:outside", args=[application.pk, "performance"])
    submitted = client.get(url).context["form"].fields["submitted"].queryset.first()
    typed = FACTS | {"submitted": submitted.pk, "shown": "{}"}
    page = client.post(url, typed | {MISSED: "约5"})
    assert list(page.context["form"].errors) == [MISSED] and "示例检测中心" in page.text
    page = client.post(url, typed | {MISSED: "约5", "file": samples.pdf("outside")})
    assert "choose the file again" in page.context["form"].errors["file"][0]

    for _click in range(2):
        page = client.post(url, typed | {MISSED: "4"}, follow=True)
        assert "from an outside report" in page.text
    assert application.attachments.get(origin="station").sha256 == submitted.sha256

    form = client.post(url, typed | {MISSED: "3", "correction": "旧页面"}).context["form"]
    assert "Changed elsewhere" in str(form.errors)
    assert json.loads(form.data["shown"])[MISSED] == "4"


def test_its_author_counts_as_a_recorder_and_the_report_prints_it_and_the_panel(db):
    people.station()
    example, both = registry.examples("mulberry").passing(), [people.inspector()]
    both.append(people.other_inspector())
    tested = example.outline.procedure_of
    own = {
        p: v
        for p, v in example.values.items()
        if p not in tested or tested[p].section != "performance"
    }
    application = field.recorded(replace(example, values=own | PANEL), inspectors=both)
    assert both[1] in signers.candidates(application)["reviewer"]
    accept(application, by=both[1])
    assert both[1] not in signers.candidates(application)["reviewer"]

    handing.hand_in(application, both[0])
    queue.drain()
    assert verdicts.fresh(application).conclusion == "pass"
    handing.return_to_inspectors(application, people.administrator(), "核对编号")
    accept(application, {f"{ROOT}number": "W-8"}, reason="抄错")
    assert verdicts.fresh(application) is None

    handing.hand_in(application, both[0])
    draft = reports.drafted(application)
    words = tools.says(draft.content())
    assert "示例检测中心" in words and "CMA0001" in words and "W-8" in words
    assert "96△" in words
    for of_the_panel in ("专家甲示例学会是赞成", "专家丙/否反对", "扶禾机构具有创新性。"):
        assert of_the_panel in words
    raw = tools.says(draft.raw_record.read())
    assert "panel-sheet.pdf" in raw and "external." not in raw


@pytest.mark.parametrize(
    ("use", "is_enough"),
    [
        ({"seasons": "0", "hours": "199.9"}, False),
        ({"hours": "200"}, True),
        ({"seasons": "1"}, True),
    ],
)
def test_a_field_trial_is_accepted_only_after_one_season_or_200_hours(db, use, is_enough):
    application = applications.application("testing", "orchard")
    typed = FACTS | {ROOT + key: value for key, value in {"kind": "field_trial", **use}.items()}
    if is_enough:
        accept(application, typed)
    else:
        with pytest.raises(Refused, match="1 working season or 200 h"):
            accept(application, typed)
    assert len(Book(application).record.external) == is_enough


@pytest.mark.parametrize(
    ("outline", "section"), [(o.key, key) for o in registry.newest() for key in o.outside_forms]
)
def test_each_form_asks_for_all_that_its_section_then_lacks(db, outline, section):
    application = applications.application("testing", outline)
    client = people.client_for(people.inspector())
    url = reverse("evidence:outside", args=[application.pk, section])
    form = client.get(url).context["form"]
    typed = {slot.path: "laboratory" for slot in form.about if slot.kind.name in ("text", "choice")}
    assert client.post(url, typed | {"file": samples.pdf("outside")}).status_code == 302
    results = Book(application).judgement.of_section(section)
    lacking = {f"external.{section}.results.{path}" for r in results for path in r.missing}
    assert lacking and lacking <= set(form.fields)


def test_lifting_a_failure_of_the_report_is_kept_with_its_value_and_reason(application):
    accept(application, FACTS | {MISSED: "9"})
    accept(application, {MISSED: "4"}, file=None, reason="抄错")
    accept(application, {MISSED: "8"}, file=None, reason="再核对")
    accepting.drop(application, "performance", people.inspector(), "改为本站试验")
    first, second = lines.of(Book(application))
    assert ("9%" in first.earlier.en, first.reason) == (True, "抄错")
    assert "“9%” was changed to “4%”" in first.cause.en
    assert ("8%" in second.earlier.en, second.reason) == (True, "改为本站试验")
    assert "W-7 is no longer relied on" in second.cause.en
    verifying.verify()


def test_the_stations_own_pass_does_not_quietly_displace_the_reports_failure(db):
    application = field.recorded()
    accept(application, FACTS | {MISSED: "9"})
    assert missed(application).status == "pass" and "9%" in missed(application).warnings[0].en
    with pytest.raises(Refused, match="outside report fails “Missed-cut rate”"):
        handing.hand_in(application, people.inspector())
    url = reverse("evidence:outside", args=[application.pk, "performance"])
    form = people.client_for(people.inspector()).get(url).context["form"]
    assert [slot.path for slot in form.asked] == [MISSED]
    accept(application, {MISSED: None}, file=None, reason="以本站复测为准")
    handing.hand_in(application, people.inspector())
    assert [line.reason for line in lines.of(Book(application))] == ["以本站复测为准"]


def test_an_invalid_test_that_a_report_replaces_is_printed_with_why(db):
    people.station()
    overfull = {"readings.missed_cut.plots.0.missed": 40}
    application = field.recorded(changed(registry.examples("mulberry").passing(), overfull))
    page = application.outline.procedures["missed_cut"]
    repeating.repeat(application.main, page, people.inspector())
    accept(application, FACTS | {MISSED: "1"})
    handing.hand_in(application, people.inspector())
    assert "部分量40不在0与总量32之间" in tools.says(reports.drafted(application).content())
