from django.utils.translation import gettext_lazy as _

from appraisal.accounts.models import Role
from appraisal.accounts.navigation import ADMINISTRATORS, Link, links

LINKS = [
    Link(_("Instruments"), "instruments:index", [Role.INSPECTOR], order=40),
    Link(_("Instruments"), "instruments:index", ADMINISTRATORS, "station", order=20),
]
links.add(*LINKS)
