"""The manufacturer's representative signs for the readings, or the inspector says why not.

Neither is needed for handing in, and a later one replaces no earlier one.
"""

import json
from datetime import datetime
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from appraisal.accounts.models import User
from appraisal.applications import reasons
from appraisal.applications.models import Application, Attachment
from appraisal.audit import log
from appraisal.errors import Refused
from outlines.rules.fields import Slot
from outlines.rules.typed import Unreadable

from ..book import Book
from ..models import SignOff
from .recording import checked_reason, open_book

#: The kind of the signature's attachment, and what a tablet says that the picture shows.
KIND = "sign_off"
LONGEST_NAME = 100
#: In characters of JSON. One machine's readings come to some 10,000, and a request may have 2.5 MB.
LARGEST_READINGS = 500_000
LONGEST_UNREADABLE = 200

When = tuple[datetime | None, int]
NOW: When = (None, 0)


def keep_signature(
    book: Book, actor: User, signature: Attachment, name: str, shown: Any, when: When
) -> None:
    """Under the application's lock. `shown` is `{machine id: {path: stored value}}`."""
    sign_off = SignOff(name=_checked_name(name), readings=_checked_readings(book, shown))
    signature.kind = KIND
    signature.save()
    sign_off.signature = signature
    _keep(sign_off, book, actor, when, "test.readings_signed", name=sign_off.name)


@transaction.atomic
def note_unsigned(application: Application, actor: User, reason: str) -> None:
    """The representative is absent, or will not sign."""
    keep_unsigned(open_book(application, actor), actor, reason, NOW)


def keep_unsigned(book: Book, actor: User, reason: str, when: When) -> None:
    """Under the application's lock."""
    if not (reason := checked_reason(reason)):
        raise Refused(_("Give the reason."))
    _keep(SignOff(reason=reason), book, actor, when, "test.readings_unsigned", reason=reason)


def _keep(sign_off: SignOff, book: Book, actor: User, when: When, code: str, **words: str) -> None:
    sign_off.application, sign_off.actor = book.application, actor
    sign_off.set_times(*when)
    sign_off.save()
    seal = sign_off.seal()
    log.record(code, actor, book.application.pk, sign_off=sign_off.pk, seal=seal, **words)


def _checked_name(name: str) -> str:
    if not 0 < len(name := " ".join(name.split())) <= LONGEST_NAME:
        sentence = _("Give the representative's name, in up to %(n)s characters.")
        raise Refused(sentence % {"n": LONGEST_NAME})
    reasons.check_printable(name)
    return name


def _checked_readings(book: Book, shown: Any) -> dict[str, dict[str, Any]]:
    machines = {str(pk) for pk in book.machines}
    if not isinstance(shown, dict) or not all(
        machine in machines and isinstance(values, dict) for machine, values in shown.items()
    ):
        raise Refused(_("The signature does not say which readings it is for."))
    if len(json.dumps(shown, separators=(",", ":"))) > LARGEST_READINGS:
        raise Refused(_("These are too many readings for one signature."))
    return {
        machine: {
            path: _as_stored(place[1], value)
            for path, value in values.items()
            if (place := book.place(path))
        }
        for machine, values in shown.items()
    }


def _as_stored(slot: Slot, value: Any) -> Any:
    """One that the station cannot read was shown all the same, so it is kept as plain text."""
    try:
        return slot.kind.clean(value)
    except Unreadable:
        return json.dumps(value)[:LONGEST_UNREADABLE]
