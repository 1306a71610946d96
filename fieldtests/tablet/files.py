"""Waiting work that was saved to a file on a tablet, and is uploaded from any computer.

The readings are one file and the photos are numbered parts. Release 0.1.0 saved all in one.
"""

from collections import Counter, defaultdict
from dataclasses import dataclass
from uuid import UUID

from django.conf import settings
from django.core.files import File
from django.core.files.base import ContentFile
from django.utils.translation import gettext as _

from appraisal import bulk
from appraisal.accounts.models import User
from appraisal.applications import uploads
from appraisal.applications.models import Application
from appraisal.decoding import decoders
from appraisal.errors import Refused

from ..models import Receipt
from . import batches, photos_apart, receiving
from .batches import Sent

MAX_MEGABYTES = settings.MAX_REQUEST_MEGABYTES
MOST_PARTS = 500


@dataclass
class Arrival:
    """What came of one file."""

    #: The changes that were "taken", "held", "known" already, and "refused" photos.
    counts: Counter[str]
    refused: list[Sent]
    #: The applications in which something waits for a decision now.
    held_in: list[Application]
    #: The ids of the changes in each file that was saved with it: the readings, then each part.
    parts: list[list[UUID]]


def take(file: File, actor: User) -> Counter[str]:
    return receive(file, actor).counts


def receive(file: File, actor: User) -> Arrival:
    """The changes keep their ids, so it is harmless when the tablet later sends them too."""
    if file.size > MAX_MEGABYTES * 1024 * 1024:
        raise Refused(_("The file is larger than %(limit)s MB.") % {"limit": MAX_MEGABYTES})
    with photos_apart.opened(file) as parted:
        return _receive(parted, actor, name_of(file))


def name_of(file: File) -> str:
    return "".join(filter(str.isprintable, file.name or ""))[: uploads.MAX_NAME_LENGTH]


def still_to_come(parts: list[list[UUID]], refused: set[UUID]) -> list[int]:
    """The numbers of the files with something that the station lacks. The readings are 0."""
    dealt_with = refused | bulk.present(Receipt, [id for part in parts for id in part])
    return [number for number, part in enumerate(parts) if not dealt_with.issuperset(part)]


def _receive(parted: photos_apart.Parted, actor: User, source: str) -> Arrival:
    batch = batches.read(parted.rest, actor.pk, live=False)
    changes = batch.changes
    by_application = defaultdict(list)
    for change in changes:
        by_application[change.number("application") or 0].append(change)
    applications = Application.objects.in_bulk(by_application)
    if len(applications) < len(by_application) or not all(
        receiving.was_ever_assigned(application, actor) for application in applications.values()
    ):
        raise Refused(_("The file holds work on an application that was never assigned to you."))

    known = Receipt.objects.in_bulk([change.id for change in changes])
    counts, photos, refused = Counter(known=len(known)), [], []
    for pk, application in applications.items():
        new = [change for change in by_application[pk] if change.id not in known]
        photos += [(application, change) for change in new if _is_photo(change)]
        values = [change for change in new if not _is_photo(change)]
        counts["held"] += receiving.receive(application, actor, values, source).changes_held
    for application, photo in photos:
        if upload := _picture(parted, photo):
            counts["held"] += receiving.receive_photo(
                application, actor, photo, upload
            ).changes_held
        else:
            refused.append(photo)
    counts["refused"] = len(refused)
    counts["taken"] = len({change.id for change in changes}) - counts.total()
    held_in = [each for each in applications.values() if counts["held"] and each.held.open()]
    return Arrival(counts, refused, held_in, _parts(batch))


def _is_photo(change: Sent) -> bool:
    """One that has lost its picture gets no receipt, so that the tablet can still send it."""
    return change.text("kind") == "photo" or bool(change.text("file"))


def _parts(batch: batches.Batch) -> list[list[UUID]]:
    """The list only serves to say what is missing, so a damaged one stops nothing."""
    try:
        parts = [[UUID(id) for id in part] for part in batch.facts["parts"][:MOST_PARTS]]
    except (KeyError, TypeError, ValueError, AttributeError):
        return []
    return parts if sum(map(len, parts)) <= 2 * batches.MOST_CHANGES else []


def _picture(parted: photos_apart.Parted, photo: Sent) -> uploads.Upload | None:
    try:
        content = parted.photo(photo.text("file"))
        return uploads.check(ContentFile(content, name="photo"), photo=True)
    except decoders.Busy:
        raise
    except (ValueError, Refused):
        return None
