from django.utils.translation import gettext_lazy as _

from appraisal.accounts.navigation import ADMINISTRATORS, Link, links

LINKS = [Link(_("Retention of archives"), "archives:settings", ADMINISTRATORS, "station", order=76)]
links.add(*LINKS)
