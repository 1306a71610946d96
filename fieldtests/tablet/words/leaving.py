"""What is checked before the inspector leaves."""

from django.utils.translation import gettext as _


def words() -> dict[str, str]:
    return {
        "many_missing": _("Checks still to do: %(count)s"),
        "unfinished_typing": _("A value was typed here and not saved."),
        "extra_missing": _("The instruments have not been named."),
        "hand_in_waiting": _(
            "Values are still waiting on this device. Send them before handing in."
        ),
        "hand_in_offline": _("Handing in needs a connection to the station."),
    }
