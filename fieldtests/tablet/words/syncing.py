"""The status line, the start page and logging out."""

from django.utils.translation import gettext as _


def words() -> dict[str, str]:
    return {
        "waiting": _("Values waiting: %(count)s"),
        "photos_waiting": _("Photos waiting: %(count)s"),
        "synced_at": _("Last sync: %(time)s"),
        "never_synced": _("Not synced yet"),
        "offline": _("No connection"),
        "trouble": _("The station is not answering"),
        "fault": _("This device failed to sync. Reload the page; what waits is kept."),
        "photo_unread": _("This device cannot read the photo from its storage. Take it again."),
        "stored": _("Ready for offline work"),
        "storing": _("Storing for offline work…"),
        "outdated": _("The stored pages are out of date. Sync before you go."),
        "not_stored": _("Not stored for offline work"),
        "logout_waiting": _(
            "Values or photos not yet sent: %(count)s. They stay on this device, and are sent when"
            " you next log in here. Log out anyway?"
        ),
        "logout_offline": _("Logging out needs a connection to the station."),
        "storing_failed": _("It could not be stored. Check the connection and the free space."),
        "files_lacking": _("Manufacturer's files not on this device: %(count)s"),
        "save_readings": _("Save the readings to a file"),
        "save_part": _("Save the photos, part %(part)s of %(parts)s"),
        "part_holds": _("Photos: %(count)s, %(megabytes)s MB"),
        "file_saved": _("Saved as %(name)s"),
        "file_unsaved": _("Not saved yet"),
        "file_failed": _("The file could not be made. Close other tabs and try again."),
        "photos_left_out": _("Photos that this device could not read: %(count)s"),
        "held": _("Held apart: %(why)s"),
        "some_held": _("Values from a tablet are held apart, and wait for a decision."),
    }
