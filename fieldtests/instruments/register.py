"""Reading the register, and what it says of an instrument on given days."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date
from functools import lru_cache
from uuid import UUID

from django.db.models import QuerySet

from appraisal.prepared import prepared
from outlines.rules import instruments as core

from .models import Calibration, Instrument

#: Each instrument's stamp, which is new after every change to it.
Stamps = tuple[UUID, ...]


def current() -> dict[str, Instrument]:
    """Every instrument by its key, in the order of entry. Do not change what it returns.

    Each record and each entry page needs the register, so it is loaded only when it has changed.
    """
    return as_of(tuple(_stamps()))


@prepared
def _stamps() -> QuerySet[Instrument, UUID]:
    return Instrument.objects.order_by("pk").values_list("stamp", flat=True)


@lru_cache(maxsize=1)
def as_of(stamps: Stamps) -> dict[str, Instrument]:
    """The register, for stamps that have just been read."""
    if not stamps:
        return {}
    found = Instrument.objects.order_by("pk").prefetch_related("calibrations")
    return {instrument.key: instrument for instrument in found}


def facts(instrument: Instrument, days: Iterable[date]) -> list[core.Instrument]:
    """The instrument as a record states it: once for each calibration that the days fall under."""
    under: dict[tuple[Calibration, date], list[date]] = defaultdict(list)
    for day in sorted(set(days)):
        calibration = instrument.calibration_on(day)
        until = calibration.valid_until
        if instrument.last_day and instrument.is_retired_on(day):
            until = min(until, instrument.last_day)
        under[calibration, until].append(day)
    return [
        core.Instrument(
            instrument.number,
            instrument.name,
            instrument.quantity,
            *instrument.figures,
            calibration.certificate,
            calibration.valid_from,
            until,
            tuple(used_on),
        )
        for (calibration, until), used_on in under.items()
    ]
