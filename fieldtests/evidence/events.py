from django.utils.translation import gettext_lazy as _

from appraisal.audit import wording

EVENTS: dict[str, wording.Sentence] = {
    "outside_report.accepted": _("Accepted report %(number)s of %(issuer)s"),
    "outside_report.dropped": _("Stopped relying on report %(number)s of %(issuer)s: %(reason)s"),
    "panel.sheet_added": _("Added the panel's signed sheet: %(name)s"),
    "panel.sheet_removed": _("Removed the panel's signed sheet: %(name)s"),
}
STAFF_ONLY = set(EVENTS)
wording.add(EVENTS, staff=STAFF_ONLY)
