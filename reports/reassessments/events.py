from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext_lazy as _

from appraisal.audit import wording

from .models import Outcome


def _decided(data: Mapping[str, Any]) -> str:
    outcome = dict(Outcome.choices).get(data["outcome"], "")
    sentence = _("Decided on report %(number)s under corrected rules. %(outcome)s: %(reason)s")
    return sentence % {"number": data["number"], "outcome": outcome, "reason": data["reason"]}


EVENTS: dict[str, wording.Sentence] = {"report.reassessed": _decided}
STAFF_ONLY = set(EVENTS)
wording.add(EVENTS, staff=STAFF_ONLY)
