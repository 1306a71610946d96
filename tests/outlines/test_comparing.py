"""What counts as judged differently, and which corrections are named for it."""

import pytest

from outlines import comparing, history, kept, registry
from outlines.common import corrections
from outlines.history import Correction, Release
from outlines.rules import Label
from outlines.rules.judging import judge
from tests.outlines.support import changed_record
from tests.support.corrections import CUT, NOISE


@pytest.mark.parametrize(
    ("example", "key", "before", "differs"),
    [
        ("passing", "missed_cut_rate", "pass", False),
        ("passing", "missed_cut_rate", "fail", True),
        ("passing", "missed_cut_rate", "not_applicable", True),
        ("passing", "missed_cut_rate", None, False),  # a new result that passes
        ("failing", "any that fails", None, True),
        ("passing", "a_rule_that_was_dropped", "pass", False),
        ("passing", "a_rule_that_was_dropped", "fail", True),
    ],
)
def test_what_is_a_difference(example, key, before, differs):
    record = getattr(registry.examples("mulberry"), example)()
    today = judge(record)
    earlier = comparing.statuses(today.to_json())
    if key == "any that fails":
        key = next(key for key, status in earlier["results"].items() if status == "fail")
    earlier["results"][key] = before
    if before is None:
        del earlier["results"][key]
    found = comparing.differences(record.outline, earlier, today)
    assert [each.key for each in found] == ([key] if differs else [])
    assert [comparing.Difference.from_json(each.to_json()) for each in found] == found


def test_only_the_corrections_between_two_releases_count():
    releases = [Release("a"), Release("b", [CUT]), Release("c", [NOISE])]
    assert history.corrections_between(releases, "a", "b") == [CUT]
    assert history.corrections_between(releases, "b", "unrecorded") == [NOISE]
    assert history.corrections_between(releases, "unknown", "c") == []


@pytest.mark.parametrize(
    ("release", "said"),
    [
        (Release("a", [CUT]), "same digest"),
        (Release("b"), "does not say what it corrected"),
        (Release("b", [Correction(Label("只有中文"))]), "two languages"),
        (Release("b", [NOISE]), "No result matches"),
    ],
)
def test_a_history_that_explains_nothing_is_found(release, said):
    (problem,) = history.problems([Release("a"), release], ["missed_cut_rate"])
    assert said in problem


def test_a_record_that_the_first_release_passed_is_told_only_the_corrections_that_bear_on_it():
    waived = {"safety.step_width": {"width_mm": 200, "not_applicable": "样机无梯子"}}
    record = changed_record({"outline": "millet", "set": waived})
    outline, data = record.outline, record.to_json()
    first = registry.first_digest(outline)
    before = comparing.statuses(kept.judge(outline.key, outline.edition, first, data))
    found = comparing.differences(outline, before, judge(record))
    assert [(each.place, each.before, each.after) for each in found] == [
        ("conclusion", "pass", "fail"),
        ("sections.safety", "pass", "fail"),
        ("results.safety.step_width", "not_applicable", "fail"),
    ]
    assert comparing.reasons(outline, first, found, data) == [corrections.WAIVERS.text]
