"""The photos and sign-offs in a snapshot.

They cost queries, so pages and syncs of readings leave them out. The tablet keeps the last it had.
"""

from collections.abc import Sequence
from typing import Any

from django.urls import reverse

from appraisal.applications.models import Attachment

from .. import signed
from ..book import Book
from ..services import photos, strikes
from .batches import Sent


def for_snapshot(book: Book, changes: Sequence[Sent] = ()) -> dict[str, Any]:
    if changes and all(change.text("kind") in ("value", "repeat") for change in changes):
        return {}
    standing = signed.Standing(book)
    ahead = book.application.strikes.filter(attachment=None)  # Their photos are still to come.
    return {
        "photos": [_photo(each) for each in photos.on_record(book.application)],
        "struck_ahead": {each.sent_as.hex: each.reason for each in ahead if each.sent_as},
        "sign_offs": [
            {
                "name": each.name,
                "reason": each.reason,
                "at": each.at,
                "readings": each.readings if each is standing.signed else None,
            }
            for each in standing.sign_offs
        ],
    }


def _photo(photo: Attachment) -> dict[str, Any]:
    procedure, shows = photos.subject_of(photo.kind)
    return {
        "id": strikes.name_of(photo),
        "machine": photo.machine_id,
        "procedure": procedure,
        "shows": shows,
        "caption": photo.caption,  # type: ignore[attr-defined]
        "url": photo.get_absolute_url(),
        "preview": reverse("applications:preview", args=[photo.application_id, photo.pk]),
        "struck": photo.strike.reason if hasattr(photo, "strike") else "",
    }
