"""A broken declaration is refused, and a released edition's rules stay as they are."""

from dataclasses import replace

import pytest
from django.core.management import call_command
from django.core.management.base import SystemCheckError

from outlines import history, kept, registry
from outlines.mulberry.models import MulberrySpec
from outlines.rules import Condition, Field, Label, Number, Scope, at_least, at_most, between, mean
from outlines.rules.fingerprint import fingerprint
from outlines.rules.judging import judge

from .support import example

MULBERRY = registry.get("mulberry", "2021")
STRAY = Field("stray", Label("无主", "Stray"), Number())


@pytest.fixture
def register():
    added = []

    def add(outline):
        registry.register(outline)
        added.append(outline)

    yield add
    for outline in added:
        registry.unregister(outline)


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"under": ["sight"]}, "unknown rule sight"),
        ({"value": STRAY}, "unknown key stray"),
        (
            {"scopes": [Scope(MulberrySpec.cab.is_("sealed"), Label("无", "x"))]},
            "unknown key sealed",
        ),
        ({"section": "comfort"}, "unknown section"),
        ({"under": ["missed_cut_rate"]}, "a cycle"),
        ({"label": Label("")}, "lacks a label"),
        ({"label": Label("漏割率")}, "lacks a label"),
        ({"clause": ""}, "has no clause"),
        ({"limit": between(5, 4)}, "no value can meet"),
        ({"limit": at_least(101)}, "outside 0% to 100%"),
        ({"value": None}, "a limit, but no value"),
        ({"demands": [Condition(MulberrySpec.rides, Label("{x}", "{x}"))]}, "nothing fills"),
    ],
)
def test_check_refuses_a_broken_declaration(register, changes, said):
    register(MULBERRY.revised("broken", {"missed_cut_rate": changes}))
    with pytest.raises(SystemCheckError, match=said):
        call_command("check", tags=["outlines"])


@pytest.mark.parametrize(
    "formula", [lambda: STRAY * 3.6, lambda: mean(STRAY), lambda: 1 < STRAY < 2]
)
def test_a_formula_that_cannot_be_exact_or_meant_is_refused_as_it_is_written(formula):
    with pytest.raises(TypeError):
        formula()


def test_a_revised_edition_stands_beside_the_old_one(register):
    register(MULBERRY.revised("2027", {"missed_cut_rate": {"limit": at_most(2)}}))
    filed = replace(example(), outline=MULBERRY).to_json()
    bare = {key: part for key, part in filed.items() if key != "edition"}
    assert judge(registry.read_record(filed)).conclusion == "pass"
    assert judge(registry.read_record(bare)).conclusion == "fail"


@pytest.mark.parametrize("outline", registry.every_edition(), ids=repr)
def test_a_released_editions_rules_have_not_changed(outline):
    now, releases = fingerprint(outline), registry.releases(outline)
    assert releases and releases[-1].rules == now, (
        f"The rules of {outline!r} now come to {now}. Declare a new edition, or, if the old rules "
        f"misread the outline, add a Release with its corrections to {outline.key}/releases.py."
    )
    assert list(history.problems(releases, outline.rules)) == []
    for past in releases[:-1]:
        assert (kept.name(outline.key, outline.edition), past.rules) in kept.archives(), (
            f"Keep the rules {past.rules} with scripts/keep_rules.py. If they were never "
            "released, give their corrections to the next release instead."
        )


@pytest.mark.parametrize("archive", sorted(kept.FOLDER.glob("*.zip")), ids=lambda path: path.stem)
def test_kept_rules_still_run_and_are_those_on_record(archive):
    digests = kept.ask(archive, {})
    assert digests
    for name, digest in digests.items():
        assert (name, digest) in kept.archives()
        assert digest in [each.rules for each in registry.releases(registry.get(*name.split()))]


def test_the_fingerprint_follows_limits_and_ignores_wording():
    reworded = MULBERRY.revised("2021", {"missed_cut_rate": {"label": Label("漏", "Missed")}})
    stricter = MULBERRY.revised("2021", {"missed_cut_rate": {"limit": at_most(4)}})
    assert fingerprint(reworded) == fingerprint(MULBERRY) != fingerprint(stricter)
