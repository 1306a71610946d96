"""How this app's audit events read on the timeline."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext_lazy as _

from appraisal.audit import wording
from outlines.rules.labels import COMMA, Label

from .models import Stage

ARRIVALS: dict[str, Any] = {
    Stage.SUBMITTED: _("Submitted the application"),
    Stage.RETURNED: _("Returned the application for correction"),
    Stage.REJECTED: _("Rejected the application"),
    Stage.ACCEPTED: _("Accepted the application"),
    Stage.TESTING: _("Reopened the testing"),
    Stage.IN_REVIEW: _("Sent the results back to review"),
    Stage.SIGNING: _("Sent the report for signing"),
    Stage.ISSUED: _("Issued the report"),
    Stage.ARCHIVED: _("Archived the application"),
    Stage.WITHDRAWN: _("Withdrew the application"),
}
PARTICULAR_MOVES: dict[tuple[str, str], Any] = {
    (Stage.RETURNED, Stage.SUBMITTED): _("Submitted the application again"),
    (Stage.ACCEPTED, Stage.TESTING): _("Opened the testing"),
    (Stage.TESTING, Stage.IN_REVIEW): _("Handed in the test records"),
}


def _moved(data: Mapping[str, Any]) -> str:
    """The comment is left out: the timeline adds it for those whom it concerns."""
    move = (data["source"], data["target"])
    return str(PARTICULAR_MOVES.get(move) or ARRIVALS.get(data["target"], data["target"]))


def _assignment(sentence: Any) -> Any:
    return lambda data: sentence % {"names": ", ".join(data["inspectors"]), "date": data["date"]}


def _file(sentence: Any) -> Any:
    return lambda data: sentence % {"document": Label(**data["label"]), "name": data["name"]}


def _model(**sentences: Any) -> Any:
    return lambda data: sentences[data["role"]]


def _tests_named(data: Mapping[str, Any]) -> str:
    tests = COMMA.join(Label(**label) for label in data["labels"])
    if not tests:
        return _("Named no test for %(model)s beyond the consistency check") % data
    return _("Named the tests for %(model)s: %(tests)s") % {"model": data["model"], "tests": tests}


def _mended(data: Mapping[str, Any]) -> str:
    sentence = _("Mended a contradiction in the spec table of %(model)s (%(rows)s): %(reason)s")
    return sentence % {**data, "rows": Label.from_json(data["rows"])}


EVENTS: dict[str, wording.Sentence] = {
    "application.created": _("Started the application"),
    "application.moved": _moved,
    "application.assigned": _assignment(_("Assigned %(names)s to test on %(date)s")),
    "application.reassigned": _assignment(_("Changed the assignment: %(names)s on %(date)s")),
    "application.copied": _("Copied the declaration of %(number)s"),
    "application.model_added": _model(
        covered=_("Added a covered model"), variant=_("Added a variant with optional parts")
    ),
    "application.model_removed": _("Removed the model %(model)s"),
    "application.tests_named": _tests_named,
    "application.table_mended": _mended,
    "application.file_added": _file(_("Uploaded “%(document)s”: %(name)s")),
    "application.file_removed": _file(_("Removed from “%(document)s”: %(name)s")),
}
wording.add(EVENTS)
