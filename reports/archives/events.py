from django.utils.translation import gettext_lazy as _

EVENTS = {
    "archive.packed": _("Packed the archive, to be kept until at least %(keep_until)s"),
    "archive.settings_changed": _("Set the years that archives are kept to %(retention_years)s"),
}
STAFF_ONLY = set(EVENTS)
