from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from appraisal.accounts.navigation import STAFF, Link, links

LINKS = [
    Link(pgettext_lazy("list", "Applications"), "station:applications", order=10),
    Link(_("Statistics"), "station:statistics", STAFF, order=40),
]
links.add(*LINKS)
