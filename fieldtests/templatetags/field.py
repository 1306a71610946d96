"""Results and their history, for this app's pages and for the review."""

from collections.abc import Sequence
from functools import cache
from typing import Any

from django import template
from django.templatetags.static import static
from django.utils.html import format_html, format_html_join
from django.utils.translation import get_language, gettext, pgettext

from appraisal.accounts.models import Station, User
from appraisal.accounts.templatetags.site import badge
from appraisal.applications.models import Application
from outlines.rules.results import Judgement, Result, Status

from .. import history, merge_lines, signed
from ..book import Book
from ..services import photos
from ..tablet import config, modules
from ..tablet.floor import FLOOR

register = template.Library()

#: With more results than this, their working is folded away.
FEW = 6
LABELS = ("full_label", "declared", "limit", "shown", "reason", "formula")
UNWORKED = (Status.MISSING, Status.NOT_APPLICABLE)


@register.inclusion_tag("fieldtests/parts/results.html")
def result_list(
    results: Sequence[Result], working_url: str = "", unfold: bool = False
) -> dict[str, Any]:
    """With `working_url`, working that would be folded away is left out, and linked to there."""
    shown: list[Result] = []
    folded: list[Result] = []
    for result in results:
        # An exclusion that rests on someone's word, against the readings, is never folded away.
        is_plainly_excluded = result.status is Status.NOT_APPLICABLE and not result.warnings
        (folded if is_plainly_excluded and len(results) > FEW else shown).append(result)
    language, badges, unfolded = get_language(), cache(badge), unfold or len(shown) <= FEW
    declared = pgettext("value", "Declared")
    working_url = "" if unfolded else working_url
    return {
        "results": [
            _worded(each, language, declared, is_linked=bool(working_url))
            | {"badge": badges(each.status)}
            for each in shown
        ],
        "excluded": [_worded(each, language, declared) for each in folded],
        "unfolded": unfolded,
        "working_url": working_url,
    }


def _worded(
    result: Result, language: str | None, declared: str, *, is_linked: bool = False
) -> dict[str, Any]:
    """A template takes plain text from a dict several times faster than labels from an object."""
    words = {name: getattr(result, name).text(language) for name in LABELS}
    adds_to_limit = result.status not in UNWORKED and words["formula"] != words["limit"]
    working = result.working.text(language) if adds_to_limit and not is_linked else ""
    has_working = adds_to_limit if is_linked else bool(working)
    if words["declared"]:
        words["limit"] = f"{declared} {words['declared']} · {words['limit']}"
    source = " · " + gettext("from an outside report") if result.external else ""
    return words | {
        "key": result.key,
        "name": f"{result.number}. {words['full_label']}" if result.number else words["full_label"],
        "value": words["shown"] and f"{words['shown']} {result.unit}",
        "status": result.status.value,
        "clause": result.clause + source,
        "formula_number": result.formula_number,
        "warnings": result.warnings,
        "working": working,
        "has_working": has_working,
        "has_more": bool(has_working or words["reason"] or result.warnings),
    }


@register.inclusion_tag("fieldtests/parts/judgement.html")
def judgement_tables(application: Application, judgement: Judgement) -> dict[str, Any]:
    """Every result of every machine, with its working and warnings."""
    sections = [
        (application.outline.sections[key], status, judgement.of_section(key))
        for key, status in judgement.sections.items()
    ]
    models = [(model, list(model.results.values())) for model in judgement.models]
    return {"judgement": judgement, "sections": sections, "models": models}


@register.inclusion_tag("fieldtests/parts/scrutiny.html")
def scrutiny(application: Application) -> dict[str, Any]:
    """All that an approver should know of how the record came to be."""
    book = Book(application)
    lines, handed = history.lines(application), application.hand_ins.last()
    pictures = photos.on_record(application)
    return {
        "application": application,
        "several": application.machines.count() > 1,
        "stopped": handed.stopped if handed and application.stage != "testing" else "",
        "lifts": history.lifts(application),
        "attempts": history.attempts(application),
        "corrections": [line for line in lines if line.is_correction],
        "wrong_clocks": [line.entry for line in lines if line.entry.has_wrong_clock],
        "merges": merge_lines.of(book),
        "held": history.held(application),
        "photos": [each for each in pictures if not each.removed_at],
        "struck": [each for each in pictures if each.removed_at],
        "standing": signed.Standing(book),
    }


@register.inclusion_tag("fieldtests/parts/signed.html")
def how_signed(book: Book, stored: bool) -> dict[str, Any]:
    """Whether the representative has signed for the readings as they are."""
    return {"application": book.application, "standing": None if stored else signed.Standing(book)}


@register.simple_tag
def field_config(user: User, station: Station) -> dict[str, Any]:
    return config.for_user(user, station)


@register.simple_tag
@cache
def module(script: str) -> str:
    """Starts a page's one module. The page also includes "fieldtests/parts/floor.html".

    Left to itself, a browser finds each level of imports only after the last.
    """
    links = ([static(path)] for path in modules.needed_by(script))
    preloads = format_html_join("", '<link rel="modulepreload" href="{}">', links)
    return format_html(
        '<script src="{}" defer></script>'
        '<script src="{}" type="module" data-module="{}"></script>{}',
        static("site/floor.js"),
        static("site/start.js"),
        static(script),
        preloads,
    )


@register.simple_tag
def browser_floor() -> dict[str, int]:
    return FLOOR
