import shutil
from collections.abc import Iterator

from django.conf import settings
from django.template.defaultfilters import filesizeformat
from django.utils.translation import gettext as _

from .findings import Finding, Level

FULL = 500 * 2**20
NEARLY_FULL = 2 * 2**30
NEARLY_FULL_SHARE = 0.05


def examine() -> Iterator[Finding]:
    room = shutil.disk_usage(settings.DATA_DIR)
    sizes = {"free": filesizeformat(room.free), "total": filesizeformat(room.total)}
    if room.free >= max(NEARLY_FULL, room.total * NEARLY_FULL_SHARE):
        yield Finding(Level.OK, _("The data folder's disk has %(free)s free of %(total)s.") % sizes)
        return
    advice = _(
        "Make room on it, but delete nothing inside %(folder)s. Or stop the station, move that"
        " folder to a larger disk, and name it in APPRAISAL_DATA_DIR."
    )
    yield Finding(
        Level.FAILING if room.free < FULL else Level.WARNING,
        _("The data folder's disk is nearly full: %(free)s free of %(total)s.") % sizes,
        advice % {"folder": settings.DATA_DIR},
    )
