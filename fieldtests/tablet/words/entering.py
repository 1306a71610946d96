"""Typing, correcting and repeating."""

from django.utils.translation import gettext as _
from django.utils.translation import pgettext


def words() -> dict[str, str]:
    return {
        "tally": _("Readings: %(count)s · mean %(mean)s"),
        "tally_of": _("Readings: %(count)s of %(wanted)s · mean %(mean)s"),
        "one_more": _("One more"),
        "one_less": _("One less"),
        "start": _("Stopwatch"),
        "stop": pgettext("stopwatch", "Stop"),
        "unsaved": _("Not saved yet."),
        "saved": _("The readings are saved."),
        "saved_here": _("Saved on this device. It is sent when there is a connection."),
        "mend": _("Some values are not saved. Mend the marked ones."),
        "unprintable": _("The report cannot print %(characters)s. Please write it another way."),
        "blank": _("(blank)"),
        "repeat_empty": _("Nothing has been recorded for this test yet."),
        "repeat_reason": _("Give a reason for setting this test aside."),
        "lift_reason": _("This lifts a result that is beyond its limit: %(names)s. Give a reason."),
        "repeat_with": _(
            "These were measured under the broken condition, and are repeated too: %(names)s"
        ),
        "repeat_done": _("The attempt is kept on record. Enter the new readings."),
    }
