"""The manual's table of moves is the one that the station goes by, in both languages."""

import re
from pathlib import Path

import pytest
from django.conf import settings
from django.utils import translation

from appraisal.applications import stages
from appraisal.applications.models import Stage
from tests.support import applications, people

GUARDS = [
    (stages.owner, "manufacturer", "制造商"),
    (stages.administrator, "administrator", "管理员"),
    (stages.assigned_inspector, "assigned inspector", "被指派的鉴定人员"),
    (stages.station, "station", "鉴定站"),
]
FACTS = [
    (stages.has_a_report, True, "a report has been issued", "已签发过报告"),
    (stages.has_a_report, False, "no report has been issued", "尚未签发过报告"),
    (
        stages.is_judged_differently,
        True,
        "corrected rules judge its report differently",
        "规则更正后判定结果不同",
    ),
]


def in_words(guard, side):
    if not isinstance(guard, stages.Guarded):
        return next(words[side] for who, *words in GUARDS if who is guard), ""
    fitting = (w for fact, be, *w in FACTS if fact is guard.fact and be == guard.must_be)
    return in_words(guard.who, side)[0], next(fitting)[side]


@pytest.mark.parametrize(
    ("page", "language", "side"),
    [("applications.md", "en", 0), ("applications.zh.md", "zh-hans", 1)],
)
def test_the_manual_lists_each_move_once(page, language, side):
    text = Path(settings.BASE_DIR, "docs", page).read_text("utf-8")
    rows = re.search(r"---\|\n((?:\|.*\n)+)", text)[1].splitlines()
    cells = [[cell.strip() for cell in row.split("|")[1:5]] for row in rows]
    listed = [(each, *rest) for sources, *rest in cells for each in re.split(", |、", sources)]
    with translation.override(language):
        made = [
            (str(Stage(source).label), str(Stage(target).label), *in_words(guard, side))
            for (source, target), guard in stages.MOVES.items()
        ]
    assert sorted(listed) == sorted(made)


@pytest.mark.django_db
def test_a_fact_is_false_until_an_app_says_that_it_holds():
    application, administrator = applications.draft(), people.administrator()
    fact = stages.Fact()
    needs, forbids = (stages.Guarded(stages.administrator, fact, be) for be in (True, False))
    assert (needs(application, administrator), forbids(application, administrator)) == (False, True)
    fact.add(lambda application: False, lambda application: True)
    assert (needs(application, administrator), forbids(application, administrator)) == (True, False)
    assert not needs(application, people.inspector())
