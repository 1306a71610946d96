"""Photos, and the representative's signature."""

from django.utils.translation import gettext as _


def words() -> dict[str, str]:
    return {
        "photo": _("Photo"),
        "take_photo": _("Take a photo"),
        "take_photo_of": _("Take a photo: %(caption)s"),
        "photo_unreadable": _("This file is not a JPEG or PNG picture."),
        "photo_waiting": _("Waiting to be sent"),
        "photo_sent": _("Sent to the station"),
        "photo_struck": _("Struck out: %(reason)s"),
        "not_kept": _("This device could not store it. Free some space, and try again."),
        "discard": _("Discard"),
        "close": _("Close"),
        "full_size": _("Full size"),
        "strike_out": _("Strike out"),
        "strike_reason": _("Reason for striking it out"),
        "strike_help": _(
            "The photo stays on record for the approver, and is left out of the report."
        ),
        "nothing_recorded": _("Nothing has been recorded yet."),
        "added_since": _("Newly added"),
        "was_before": _("It was: %(value)s"),
        "readings_changed": _(
            "The readings have just changed. Look at the marked ones before you sign."
        ),
        "give_name": _("Give the representative's name, in up to %(n)s characters."),
        "sign_first": _("Sign in the box first."),
        "too_many_readings": _("These are too many readings for one signature."),
        "signed": _("%(name)s has signed for the readings as they stand."),
        "signature_outdated": _(
            "The signature is outdated. Values added or changed since %(name)s signed: %(count)s."
        ),
        "signature_refused": _(
            "The station could not take a signature. Discard it, and sign again."
        ),
        "not_signed": _("The manufacturer's representative has not signed for the readings."),
        "did_not_sign": _("The representative did not sign: %(reason)s"),
    }
