from django.utils.translation import gettext_lazy as _

from appraisal.accounts.navigation import ADMINISTRATORS, EVERYONE, STAFF, VISITOR, Link, links

LINKS = [
    Link(_("Verify a report"), "reports:verify", [VISITOR], order=40),
    Link(_("Verify a report"), "reports:verify", EVERYONE, "footer", order=20),
    Link(_("My signing key"), "reports:my_key", STAFF, "account", order=35),
    Link(_("Signatories and keys"), "reports:signatories", ADMINISTRATORS, "station", order=20),
    Link(_("Report numbers"), "reports:numbers", ADMINISTRATORS, "station", order=40),
    Link(_("Report settings"), "reports:settings", ADMINISTRATORS, "station", order=74),
]
links.add(*LINKS)
