from django.utils.translation import gettext_lazy as _

from appraisal.accounts.models import Role
from appraisal.accounts.navigation import ADMINISTRATORS, Link, links

LINKS = [
    Link(_("Set up a tablet"), "station:tablets", ADMINISTRATORS, "station", order=85),
    Link(_("Set up a tablet"), "station:tablets", [Role.INSPECTOR], "account", order=85),
    Link(_("Background jobs"), "station:jobs", ADMINISTRATORS, "station", order=90),
    Link(_("System check"), "station:doctor", ADMINISTRATORS, "station", order=95),
]
links.add(*LINKS)
