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
        "series_full": _("This series is full. Remove a reading before timing another."),
        "enter_time": _("Enter this time"),
        "discard_time": pgettext("stopwatch", "Discard"),
        "restored": _("This was being typed when the page closed. Is it complete?"),
        "restored_reading": _(
            "The page closed while reading %(number)s was being typed. Is it complete?"
        ),
        "drop_reading": _("No, save all but that one"),
        "keep_draft": _("Yes, save it"),
        "drop_draft": _("Discard what was not saved"),
        "reading": _("Reading %(number)s"),
        "in_reading": _("Reading %(number)s: %(problem)s"),
        "inserted": pgettext("reading", "inserted"),
        "removed": pgettext("reading", "removed"),
        "insert_before": _("Insert before reading %(number)s"),
        "remove_reading": _("Remove reading %(number)s"),
        "one_reading": _("One reading: %(value)s"),
        "two_readings": _("Two readings: %(first)s and %(second)s"),
        "stray": _("Not entered, since no reading was being asked for: %(readings)s"),
        "noted": _("Got it"),
        "give_reason": _("Give the reason."),
        "reading_as_reason": _("That is a reading. Words are needed here."),
        "next_unanswered": _("Next unanswered (%(count)s)"),
        "same_as_declared": _("Same as declared"),
        "declared_none": _("Declared as not fitted:"),
        "none_on_sample": _("None on the sample"),
        "none_confirmed": _("None found"),
        "show_rows": _("Show the rows"),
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
