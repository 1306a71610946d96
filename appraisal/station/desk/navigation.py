from django.utils.translation import pgettext_lazy

from appraisal.accounts.navigation import Link

LINKS = [
    Link(pgettext_lazy("list", "Applications"), "station:applications", order=10),
]
