"""What `verify_audit` checks for this app."""

from collections.abc import Iterator
from itertools import islice

from django.db.models import Exists, OuterRef, Q

from appraisal.applications.models import Attachment
from appraisal.audit import verifying
from appraisal.audit.models import Event

from .models import Attempt, Lift, SignOff, Strike, Verdict
from .services.photos import PHOTO

CHUNK = 10  # A verdict is large.


@verifying.stored_files
def stored_files() -> Iterator[tuple[str, str]]:
    return Attachment.objects.values_list("file", "sha256").iterator(200)


@verifying.breaks
def breaks() -> Iterator[str]:
    """Each verdict, earlier attempt, lift, strike and sign-off is as its audit event sealed it."""
    yield from _unsealed(Verdict, "verdict", ["verdict.computed"])
    yield from _unsealed(Attempt, "attempt", ["test.repeated", "test.set_aside"])
    yield from _unsealed_lifts()
    yield from _unsealed(Strike, "strike", ["test.photo_struck"])
    yield from _unsealed(SignOff, "sign_off", ["test.readings_signed", "test.readings_unsigned"])
    yield from _wrongly_struck()


def _wrongly_struck() -> Iterator[str]:
    """A photo is out of the report if a strike names it, and only then."""
    photos = Attachment.objects.filter(origin=Attachment.Origin.STATION, kind__startswith=PHOTO)
    names_it = Q(sent_as=OuterRef("sent_as")) | Q(sent_as=None, attachment=OuterRef("pk"))
    struck = Exists(Strike.objects.filter(names_it, application=OuterRef("application")))
    wrong = Q(struck, removed_at=None) | Q(~struck, removed_at__isnull=False)
    for pk in photos.filter(wrong).values_list("pk", flat=True):
        yield f"The photo with id {pk} was struck out, or brought back, with no record of it."


def _unsealed_lifts() -> Iterator[str]:
    """A reason that was given afterwards has sealed its lift anew."""
    events = Event.objects.filter(code__in=["test.lifted", "test.lift_explained"])
    seals = {
        data["lift"]: data["seal"] for data in events.values_list("data", flat=True).iterator()
    }
    found = {lift.pk: lift.seal() for lift in Lift.objects.iterator(CHUNK)}
    for pk, seal in seals.items():
        if found.get(pk) != seal:
            yield f"The lift with id {pk} is missing, or is not as it was written."


def _unsealed(
    model: type[Verdict | Attempt | Strike | SignOff], name: str, codes: list[str]
) -> Iterator[str]:
    events = Event.objects.filter(code__in=codes).values_list("data", flat=True).iterator(CHUNK)
    while chunk := list(islice(events, CHUNK)):
        rows = model.objects.in_bulk([data[name] for data in chunk])
        for data in chunk:
            if data[name] not in rows or rows[data[name]].seal() != data["seal"]:
                yield f"The {name} with id {data[name]} is missing, or is not as it was written."
