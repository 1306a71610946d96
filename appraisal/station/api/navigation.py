from django.utils.translation import gettext_lazy as _

from appraisal.accounts.navigation import Link, links

LINKS = [Link(_("API tokens"), "tokens:index", menu="account", order=80)]
links.add(*LINKS)
