"""Put on record, and tell the inspectors, that two tablets' readings were joined."""

from typing import Any

from django.utils.translation import gettext_lazy

from appraisal.accounts.models import User
from appraisal.applications.models import Machine
from appraisal.audit import log
from appraisal.audit.hashing import digest
from appraisal.notifications.send import notify

from ..book import Book
from ..models import Merge


def announce(book: Book, machine: Machine, path: str, sender: User, readings: list[Any]) -> None:
    """Call it under the lock, before the readings are written, so that it finds whose are there."""
    application, place = book.application, book.place(path)
    assert place is not None
    procedure, slot = place
    earlier = book.merges
    merge = Merge.objects.create(
        machine=machine,
        path=path,
        attempt=book.attempt_number(machine, procedure),
        sender=sender,
        readings=readings,
    )
    entries = book.sheet(machine, path).entries.filter(path=path)
    first = entries.filter(old__isnull=True).last()
    authors = entries.filter(pk__gte=first.pk if first else 0).values("actor")
    merge.authors.set(User.objects.filter(pk__in=authors))
    book.merges = [*earlier, merge]
    name = procedure.label + " · " + slot.full_label
    facts = {"merge": merge.pk, "sender": sender.pk, "name": name.to_json(), "readings": readings}
    log.record("values.merged", sender, application.pk, **facts)
    notify(
        application.inspectors.all(),
        gettext_lazy("%(number)s: %(sender)s's readings were joined with others in %(name)s."),
        book.url(machine, procedure),
        key="merged:" + digest([machine.pk, path, sender.pk, f"{merge.at:%Y%m%d%H}"])[:32],
        number=application.number,
        sender=sender.name,
        name=name,
    )
