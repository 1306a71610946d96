from django.utils.translation import gettext_lazy as _

from appraisal.accounts.navigation import ADMINISTRATORS, EVERYONE, VISITOR, Link, links

LINKS = [
    Link(_("Register of certificates"), "certificates:register", [VISITOR], order=35),
    Link(_("Register of certificates"), "certificates:register", EVERYONE, "footer", order=15),
    Link(_("Certificates"), "certificates:register", ADMINISTRATORS, "station", order=42),
    Link(_("Certificate settings"), "certificates:settings", ADMINISTRATORS, "station", order=75),
]
links.add(*LINKS)
