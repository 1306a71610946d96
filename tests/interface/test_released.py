"""Nothing that a release offered is gone. Its list is never edited: leave a shim instead."""

import inspect
import re
from pathlib import Path
from pkgutil import resolve_name

import pytest

from appraisal.jobs.queue import handlers

from .offered import offered

RELEASES = sorted(Path(__file__).parent.glob("*.txt"))
KINDS = (
    "name program command flag route api api-field setting job task event export"
    " value result document"
)


def takes(thing, arguments):
    """Whether each call that fitted `arguments` still fits, and means the same."""
    old = inspect.signature(eval(f"lambda {arguments}: None")).parameters.values()
    new = inspect.signature(thing)
    named = [p for p in old if p.kind in (p.POSITIONAL_OR_KEYWORD, p.KEYWORD_ONLY)]
    unnamed = [p for p in old if p.kind is p.POSITIONAL_ONLY]
    placed = [p for p in old if p.kind <= p.POSITIONAL_OR_KEYWORD]
    further = [None] * 20 if any(p.kind is p.VAR_POSITIONAL for p in old) else []
    others = {"any_other": None} if any(p.kind is p.VAR_KEYWORD for p in old) else {}
    try:
        new.bind(*(p for p in unnamed if p.default is p.empty), **_by_name(named, needed=True))
        new.bind(*unnamed, **_by_name(named), **others)
        new.bind(*placed, *further, **_by_name(p for p in named if p not in placed))
    except TypeError:
        return False
    places = (p for p in new.parameters.values() if p.kind <= p.POSITIONAL_OR_KEYWORD)
    pairs = zip(placed, places, strict=False)
    return all(was.name == now.name or was in unnamed for was, now in pairs)


def _by_name(parameters, needed=False):
    return {p.name: p for p in parameters if p.default is p.empty or not needed}


def is_kept(line):
    """For a line that today's list lacks: a name may have moved, or gained optional arguments."""
    kind, name, arguments = re.fullmatch(r"(\S+) (.*?)(?:\((.*)\))?", line).groups()
    try:
        thing = handlers[name].function if kind == "job" else kind == "name" and resolve_name(name)
    except (ImportError, AttributeError, KeyError):
        return False
    return kind in ("name", "job") and (arguments is None or takes(thing, arguments))


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.stem)
def test_all_that_a_release_offered_is_still_there(release):
    frozen = set(release.read_text("utf-8").splitlines())
    assert {line.split()[0] for line in frozen} == set(KINDS.split())
    assert [line for line in sorted(frozen - offered()) if not is_kept(line)] == []


def test_the_first_release_is_among_them():
    assert "0.1.0" in [path.stem for path in RELEASES]


@pytest.mark.parametrize(
    ("line", "kept"),
    [
        ("name appraisal.applications.stages:lock(application)", True),
        ("name appraisal.applications.stages:lock(case)", False),
        ("name appraisal.applications.stages:unlock(application)", False),
        ("name appraisal.applications.steps:lock(application)", False),
        ("name appraisal.applications.models:Application.colour", False),
        ("job reports.render(draft_id)", True),
        ("job reports.render(report_id)", False),
        ("job reports.print(draft_id)", False),
        ("flag serve --colour", False),
    ],
)
def test_what_is_gone_is_missed(line, kept):
    assert is_kept(line) is kept


@pytest.mark.parametrize(
    ("now", "fits"),
    [
        (lambda a, b=1, *, c=2: None, True),
        (lambda a, b=1, more=0, *, c=2, other=3: None, True),
        (lambda a=0, b=1, c=2: None, True),
        (lambda a, b=1, **rest: None, True),
        (lambda a, b, *, c=2: None, False),
        (lambda a, b=1: None, False),
        (lambda a, *, b=1, c=2: None, False),
        (lambda a, /, b=1, *, c=2: None, False),
        (lambda a, more=0, b=1, *, c=2: None, False),
        (lambda a, more=0, **rest: None, False),
        (lambda b=1, a=0, *, c=2: None, False),
        (lambda a, b=1, *, c=2, needed: None, False),
    ],
)
def test_arguments_may_only_be_added_to(now, fits):
    assert takes(now, "a, b=..., *, c=...") is fits


def test_open_ended_arguments_stay_open():
    assert takes(lambda *parts, **options: None, "*args, **named")
    assert not takes(lambda *parts, colour=None: None, "*args, **named")
    assert not takes(lambda one=None, **options: None, "*args, **named")
