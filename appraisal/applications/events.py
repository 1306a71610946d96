"""How this app's audit events read on the timeline."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext_lazy as _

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


EVENTS = {
    "application.created": _("Started the application"),
    "application.moved": _moved,
    "application.assigned": _assignment(_("Assigned %(names)s to test on %(date)s")),
    "application.reassigned": _assignment(_("Changed the assignment: %(names)s on %(date)s")),
    "application.file_added": _("Uploaded %(name)s"),
    "application.file_removed": _("Removed %(name)s"),
}
