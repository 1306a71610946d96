from collections.abc import Mapping
from typing import Any

from django.utils.translation import ngettext


def _written(data: Mapping[str, Any]) -> str:
    count = data["count"]
    return ngettext("Saved %(count)s value", "Saved %(count)s values", count) % data


EVENTS = {"values.written": _written}
STAFF_ONLY = {"values.written"}
