from django.utils.translation import gettext_lazy as _

from appraisal.audit import wording

EVENTS: dict[str, wording.Sentence] = {
    "archive.packed": _("Packed the archive, to be kept until at least %(keep_until)s"),
    "archive.settings_changed": _("Set the years that archives are kept to %(retention_years)s"),
}
STAFF_ONLY = set(EVENTS)
wording.add(EVENTS, staff=STAFF_ONLY)
