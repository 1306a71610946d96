from django.utils.translation import gettext_lazy as _

from appraisal.audit import wording

EVENTS: dict[str, wording.Sentence] = {
    "token.issued": _("Made the API token “%(name)s”"),
    "token.revoked": _("Revoked the API token “%(name)s”"),
}
wording.add(EVENTS)
