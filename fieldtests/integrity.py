"""What `verify_audit` checks for this app."""

from collections.abc import Iterator
from itertools import islice

from appraisal.applications.models import Attachment
from appraisal.audit import verifying
from appraisal.audit.models import Event

from .models import Attempt, Lift, Verdict

CHUNK = 10  # A verdict is large.


@verifying.stored_files
def stored_files() -> Iterator[tuple[str, str]]:
    return Attachment.objects.values_list("file", "sha256").iterator(200)


@verifying.breaks
def breaks() -> Iterator[str]:
    """Each verdict, earlier attempt and lift is as its audit event sealed it."""
    yield from _unsealed(Verdict, "verdict", ["verdict.computed"])
    yield from _unsealed(Attempt, "attempt", ["test.repeated", "test.set_aside"])
    yield from _unsealed_lifts()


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


def _unsealed(model: type[Verdict | Attempt], name: str, codes: list[str]) -> Iterator[str]:
    events = Event.objects.filter(code__in=codes).values_list("data", flat=True).iterator(CHUNK)
    while chunk := list(islice(events, CHUNK)):
        rows = model.objects.in_bulk([data[name] for data in chunk])
        for data in chunk:
            if data[name] not in rows or rows[data[name]].seal() != data["seal"]:
                yield f"The {name} with id {data[name]} is missing, or is not as it was written."
