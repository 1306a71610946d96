"""What is checked before the inspector leaves."""

from django.utils.translation import gettext as _


def words() -> dict[str, str]:
    return {
        "many_missing": _("Checks still to do: %(count)s"),
        "unfinished_typing": _("A value was typed here and not saved."),
        "extra_missing": _("Still to be filled in at the end of its page."),
        "hand_in_waiting": _(
            "Values are still waiting on this device. Send them before handing in."
        ),
        "hand_in_offline": _("Handing in needs a connection to the station."),
        **_obstacles(),
        **_unchecked(),
    }


def _obstacles() -> dict[str, str]:
    """As the station's own checks word them, where it has one."""
    return {
        "obstacle_held": _("Values from a tablet are held apart, and wait for a decision."),
        "obstacle_owed": _(
            "A change lifted a failed or invalid result, and its reason is still owed."
        ),
        "obstacle_unnamed": _("%(test)s: name the instruments that measured %(quantities)s."),
        "obstacle_overruled": _(
            "The accepted outside report fails “%(name)s”, which the station has measured too."
            " Remove that figure or stop relying on the report, and give the reason."
        ),
        "obstacle_retest": _(
            "%(test)s: the re-test asks for it to be repeated, with new readings."
        ),
        "panel_names": _("Name each expert of the panel."),
        "panel_twice": _("An expert is listed twice on the panel."),
        "panel_chair": _("Mark exactly one expert as the panel's chair."),
        "panel_votes": _("Enter each expert's vote."),
        "panel_opinion": _("Enter the panel's written opinion."),
        "panel_sheet": _("Upload the sheet that the experts signed."),
        "obstacle_clash": _("%(test)s was also changed elsewhere. Sync to see what stands."),
        "obstacle_further": _("%(test)s: this model now takes it too. Sync to get its page."),
        "obstacle_closed": _("The record is closed to you, so what waits here will be held apart."),
        "obstacle_outdated": _(
            "This device lacks what it needs to check instruments and outside reports. Sync before"
            " the machine leaves."
        ),
    }


def _unchecked() -> dict[str, str]:
    return {
        "unchecked_since": _(
            "Whatever has changed at the station since %(time)s: the register of instruments,"
            " outside reports, and colleagues' readings."
        ),
        "unchecked_colleagues": _("Readings that still wait on colleagues' tablets."),
        "unchecked_clock": _(
            "Whether this device's clock is right. It dates today's readings %(day)s."
        ),
        "unchecked_photos": _("Whether the station can read the photos that wait here."),
        "unchecked_models": _(
            "Whether a further model may be covered, and whether its readings call for more tests."
        ),
        "unchecked_station": _("This station's own further checks, since the last sync."),
    }
