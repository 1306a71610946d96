from collections.abc import Mapping
from typing import Any

from django.utils.translation import ngettext

from appraisal.audit import wording


def _written(data: Mapping[str, Any]) -> str:
    count = data["count"]
    return ngettext("Saved %(count)s value", "Saved %(count)s values", count) % data


EVENTS: dict[str, wording.Sentence] = {"values.written": _written}
STAFF_ONLY = {"values.written"}
wording.add(EVENTS, staff=STAFF_ONLY)
