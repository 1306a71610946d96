"""How this app's audit events read on the timeline. All of them are for staff only."""

from collections.abc import Callable, Mapping
from typing import Any

from django.utils.translation import gettext_lazy as _

from appraisal.audit import wording
from outlines.rules import Label
from outlines.rules.results import Status


def _about_a_test(sentence: Any) -> Callable[[Mapping[str, Any]], str]:
    return lambda data: sentence % {"procedure": Label.from_json(data["procedure"]), **_why(data)}


def _about_results(sentence: Any) -> Callable[[Mapping[str, Any]], str]:
    return lambda data: sentence % {"names": Label.from_json(data["names"]), **_why(data)}


def _why(data: Mapping[str, Any]) -> dict[str, Any]:
    return {"reason": data["reason"] or _("no reason given yet")}


def _merged(data: Mapping[str, Any]) -> str:
    sentence = _("Had readings joined with those from another tablet: %(name)s")
    return sentence % {"name": Label.from_json(data["name"])}


def _judged(data: Mapping[str, Any]) -> str:
    return _("Computed the verdict: %(word)s") % {"word": Status(data["conclusion"]).label}


EVENTS: dict[str, wording.Sentence] = {
    "test.repeated": _about_a_test(_("Began an invalid test again: %(procedure)s")),
    "test.set_aside": _about_a_test(_("Set a test aside: %(procedure)s (%(reason)s)")),
    "test.lifted": _about_results(_("Lifted a failed or invalid result: %(names)s (%(reason)s)")),
    "test.lift_explained": _about_results(
        _("Said why a result was lifted: %(names)s (%(reason)s)")
    ),
    "test.photo_added": _("Added a photo of the tests"),
    "test.signed_for": _("Took the representative's signature for the sample machine"),
    "test.photo_struck": _("Struck out a photo of the tests: %(reason)s"),
    "test.readings_signed": _("Took the representative's signature for the readings: %(name)s"),
    "test.readings_unsigned": _("Noted that the representative did not sign: %(reason)s"),
    "values.held": _("Sent values that were held apart: %(count)s"),
    "values.held_used": _("Took a held value into the record: %(note)s"),
    "values.held_left": _("Left a held value out of the record: %(note)s"),
    "values.held_kept_once": _("Kept once the readings that two tablets had sent: %(note)s"),
    "values.held_added": _("Added held readings to those in the record: %(note)s"),
    "values.merged": _merged,
    "verdict.computed": _judged,
}
STAFF_ONLY = set(EVENTS)
wording.add(EVENTS, staff=STAFF_ONLY)
