from django.utils.translation import gettext_lazy as _

from appraisal.accounts.navigation import ADMINISTRATORS, Link, links

LINKS = [Link(_("Corrected rules"), "reassessments:index", ADMINISTRATORS, "station", order=42)]
links.add(*LINKS)
