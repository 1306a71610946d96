from django.utils.translation import gettext_lazy as _

EVENTS = {
    "token.issued": _("Made the API token “%(name)s”"),
    "token.revoked": _("Revoked the API token “%(name)s”"),
}
