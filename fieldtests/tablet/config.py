"""The addresses and words that the scripts in static/field take from the page."""

from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from appraisal.accounts.models import Station, User
from appraisal.accounts.templatetags.site import STATUS_WORDS


def for_user(user: User, station: Station) -> dict[str, Any]:
    """`account` names the device's storage. A demo at the same address has the same user ids."""
    who = {"user": user.pk, "account": f"demo{user.pk}" if station.is_demo else str(user.pk)}
    if not user.is_inspector:
        return who
    urls = {
        "sync": reverse("fieldtests:sync", args=[0]),
        "photo": reverse("fieldtests:sync_photo", args=[0]),
        "pack": reverse("fieldtests:pack", args=[0]),
        "worker": reverse("fieldtests:worker"),
        "login": reverse("accounts:login"),
    }
    statuses = {status: str(word) for status, word in STATUS_WORDS.items()}
    return who | {"inspector": True, "urls": urls, "words": statuses | _words()}


def _words() -> dict[str, str]:
    return {
        "waiting": _("Values waiting: %(count)s"),
        "photos_waiting": _("Photos waiting: %(count)s"),
        "synced_at": _("Last sync: %(time)s"),
        "never_synced": _("Not synced yet"),
        "offline": _("No connection"),
        "trouble": _("The station is not answering"),
        "stored": _("Ready for offline work"),
        "storing": _("Storing for offline work…"),
        "not_stored": _("Not stored for offline work"),
        "logout_waiting": _(
            "Values or photos not yet sent: %(count)s. They stay on this device, and are sent when"
            " you next log in here. Log out anyway?"
        ),
        "logout_offline": _("Logging out needs a connection to the station."),
        "tally": _("Readings: %(count)s · mean %(mean)s"),
        "tally_of": _("Readings: %(count)s of %(wanted)s · mean %(mean)s"),
        "one_more": _("One more"),
        "one_less": _("One less"),
        "start": _("Stopwatch"),
        "stop": pgettext("stopwatch", "Stop"),
        "held": _("Held apart: %(why)s"),
        "unsaved": _("Not saved yet."),
        "saved": _("The readings are saved."),
        "saved_here": _("Saved on this device. It is sent when there is a connection."),
        "mend": _("Some values are not saved. Mend the marked ones."),
        "some_held": _("Values from a tablet are held apart, and wait for a decision."),
        "provisional": _("provisional"),
        "photo": _("Photo"),
        "many_missing": _("Checks still to do: %(count)s"),
        "storing_failed": _("It could not be stored. Check the connection and the free space."),
        "unprintable": _("The report cannot print %(characters)s. Please write it another way."),
        "blank": _("(blank)"),
        "attempt": _("Attempt %(number)s"),
        "repeat_empty": _("Nothing has been recorded for this test yet."),
        "repeat_reason": _("Give a reason for setting this test aside."),
        "lift_reason": _("This lifts a result that is beyond its limit: %(names)s. Give a reason."),
        "repeat_with": _(
            "These were measured under the broken condition, and are repeated too: %(names)s"
        ),
        "repeat_done": _("The attempt is kept on record. Enter the new readings."),
        "chart": _("%(name)s: each reading against the limit"),
        "photo_unreadable": _("This file is not a JPEG or PNG picture."),
        "photo_waiting": _("Waiting to be sent"),
        "photo_sent": _("Sent to the station"),
        "discard": _("Discard"),
        "signature": _("Signature of the manufacturer's representative"),
        "unfinished_typing": _("A value was typed here and not saved."),
        "extra_missing": _("The instruments have not been named."),
        "hand_in_waiting": _(
            "Values are still waiting on this device. Send them before handing in."
        ),
        "hand_in_offline": _("Handing in needs a connection to the station."),
    }
