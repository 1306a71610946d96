from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext_lazy as _

from appraisal.audit import wording

from .models import Instrument


def _changed(data: Mapping[str, Any]) -> str:
    names = {field.name: field.verbose_name for field in Instrument._meta.fields}
    changes = "; ".join(
        f"{names.get(name, name)} {old or '/'} → {new or '/'}"
        for name, (old, new) in dict(data["changes"]).items()
    )
    sentence = _("Changed instrument %(number)s: %(changes)s (%(reason)s)")
    return sentence % {"number": data["number"], "changes": changes, "reason": data["reason"]}


EVENTS: dict[str, wording.Sentence] = {
    "instrument.added": _("Registered instrument %(number)s"),
    "instrument.changed": _changed,
    "instrument.calibrated": _("Entered calibration %(certificate)s of instrument %(number)s"),
    "instrument.calibration_voided": _(
        "Made calibration %(certificate)s of instrument %(number)s void: %(reason)s"
    ),
    "instrument.contradicts_report": _(
        "Changed the register, which now differs from report %(number)s about %(instrument)s"
    ),
}
STAFF_ONLY = set(EVENTS)
wording.add(EVENTS, staff=STAFF_ONLY)
