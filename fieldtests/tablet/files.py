"""Waiting work that was saved to a file on a tablet, and is uploaded from any computer."""

from collections import Counter, defaultdict

from django.core.files import File
from django.core.files.base import ContentFile
from django.utils.translation import gettext as _

from appraisal.accounts.models import User
from appraisal.applications import uploads
from appraisal.applications.models import Application
from appraisal.decoding import decoders
from appraisal.errors import Refused

from ..models import Receipt
from . import batches, photos_apart, receiving
from .batches import Sent

MAX_MEGABYTES = 100


def take(file: File, actor: User) -> Counter[str]:
    """Counts the changes that were "taken", "held", "known" already, and "refused" photos.

    The changes keep their ids, so it is harmless when the tablet later sends them too.
    """
    if file.size > MAX_MEGABYTES * 1024 * 1024:
        raise Refused(_("The file is larger than %(limit)s MB.") % {"limit": MAX_MEGABYTES})
    source = "".join(filter(str.isprintable, file.name or ""))[: uploads.MAX_NAME_LENGTH]
    with photos_apart.opened(file) as parted:
        return _take(parted, actor, source)


def _take(parted: photos_apart.Parted, actor: User, source: str) -> Counter[str]:
    changes = batches.read(parted.rest, actor.pk, live=False).changes
    by_application = defaultdict(list)
    for change in changes:
        by_application[change.number("application") or 0].append(change)
    applications = Application.objects.in_bulk(by_application)
    if len(applications) < len(by_application) or not all(
        receiving.was_ever_assigned(application, actor) for application in applications.values()
    ):
        raise Refused(_("The file holds work on an application that was never assigned to you."))

    known = Receipt.objects.in_bulk([change.id for change in changes])
    counts = Counter(known=len(known))
    for pk, application in applications.items():
        new = [change for change in by_application[pk] if change.id not in known]
        values = [change for change in new if change.text("kind") != "photo"]
        counts["held"] += len(receiving.receive(application, actor, values, source).newly_held)
        for photo in (change for change in new if change.text("kind") == "photo"):
            if upload := _picture(parted, photo):
                reception = receiving.receive_photo(application, actor, photo, upload)
                counts["held"] += len(reception.newly_held)
            else:
                counts["refused"] += 1
    counts["taken"] = len({change.id for change in changes}) - counts.total()
    return counts


def _picture(parted: photos_apart.Parted, photo: Sent) -> uploads.Upload | None:
    try:
        content = parted.photo(photo.text("file"))
        return uploads.check(ContentFile(content, name="photo"), photo=True)
    except decoders.Busy:
        raise
    except (ValueError, Refused):
        return None
