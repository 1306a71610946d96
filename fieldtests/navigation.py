from django.utils.translation import gettext_lazy as _

from appraisal.accounts.models import Role
from appraisal.accounts.navigation import Link, links

LINKS = [Link(_("Field work"), "fieldtests:home", [Role.INSPECTOR], order=30)]
links.add(*LINKS)
