from django.utils.translation import pgettext_lazy

from appraisal.accounts.navigation import EVERYONE, Link, links

LINKS = [Link(pgettext_lazy("menu", "Outlines"), "outlines:index", EVERYONE, order=55)]
links.add(*LINKS)
