"""A tablet's changes that state something of the record, and alter no reading.

They strike out a photo, sign for the readings, or say why nobody did.
"""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _

from appraisal.accounts.models import User
from appraisal.applications.models import Attachment
from appraisal.errors import Refused

from ..book import Book
from . import sign_offs, strikes

STRIKE, UNSIGNED = "strike", "unsigned"


def is_one(change: Mapping[str, Any]) -> bool:
    """A signature travels as any picture does, so its kind is "photo"."""
    kind = change.get("kind")
    return kind in (STRIKE, UNSIGNED) or (kind, change.get("shows")) == ("photo", sign_offs.KIND)


def take(
    book: Book,
    actor: User,
    change: Mapping[str, Any],
    when: sign_offs.When,
    picture: Attachment | None = None,
) -> None:
    """Under the application's lock. Writes nothing if it raises Refused."""
    if change["kind"] == STRIKE and not picture:
        strikes.keep(book.application, actor, _text(change, "photo"), _text(change, "reason"))
    elif change["kind"] == UNSIGNED and not picture:
        sign_offs.keep_unsigned(book, actor, _text(change, "reason"), when)
    elif change["kind"] == "photo" and picture:
        name = _text(change, "name")
        sign_offs.keep_signature(book, actor, picture, name, change.get("readings"), when)
    else:
        raise Refused(_("The station does not know what this change is about."))


def in_words(change: Mapping[str, Any]) -> tuple[str, str]:
    """What it is, and what it says."""
    if change["kind"] == STRIKE:
        return _("Strike out a photo"), _text(change, "reason")
    if change["kind"] == UNSIGNED:
        return _("The representative did not sign"), _text(change, "reason")
    return _("Signature of the manufacturer's representative"), _text(change, "name")


def _text(change: Mapping[str, Any], key: str) -> str:
    return value if isinstance(value := change.get(key), str) else ""
