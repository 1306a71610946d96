from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext_lazy as _

from appraisal.audit import wording

from .models import Outcome


def _answered(data: Mapping[str, Any]) -> str:
    outcome = dict(Outcome.choices).get(data["outcome"], "")
    sentence = _("Answered the objection to report %(number)s. %(outcome)s: %(answer)s")
    return sentence % {"number": data["number"], "outcome": outcome, "answer": data["answer"]}


EVENTS: dict[str, wording.Sentence] = {
    "report.confirmed": _("Confirmed report %(number)s"),
    "report.objected": _("Objected to report %(number)s: %(grounds)s"),
    "report.answered": _answered,
    "report.withdrawn": _("Withdrew report %(number)s: %(reason)s"),
}
wording.add(EVENTS)
