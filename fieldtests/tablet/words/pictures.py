"""Photos, and the representative's signature."""

from django.utils.translation import gettext as _


def words() -> dict[str, str]:
    return {
        "photo": _("Photo"),
        "photo_unreadable": _("This file is not a JPEG or PNG picture."),
        "photo_waiting": _("Waiting to be sent"),
        "photo_sent": _("Sent to the station"),
        "discard": _("Discard"),
        "signature": _("Signature of the manufacturer's representative"),
    }
