"""What a tablet needs to judge instruments with no network. static/field/register.js reads it."""

from functools import lru_cache
from typing import Any

from django.conf import settings
from django.urls import reverse

from ..book import Book
from . import dating, naming
from .models import Instrument


def snapshot_part(book: Book) -> dict[str, Any]:
    """The register as far as it bears on the outline, and the days of the readings so far."""
    quantities = {each for page in book.outline.pages for each in naming.quantities_of(page)}
    named, earliest = naming.keys_in(book), dating.earliest_day(book.application)
    facts = {
        "zone": settings.TIME_ZONE,
        "earliest": earliest.isoformat(),
        "url": reverse("instruments:day", args=[book.application.pk]),
        "register": {
            key: _facts(each, each.stamp)
            for key, each in naming.register_of(book).items()
            if key in named or (each.quantity in quantities and not each.is_retired_on(earliest))
        },
        "days": {
            pk: {
                path: sorted(day.isoformat() for day in days)
                for path, days in dating.written_days(book, machine).items()
            }
            for pk, machine in book.machines.items()
        },
    }
    return {"instruments": facts}


@lru_cache(maxsize=2000)
def _facts(instrument: Instrument, stamp: object) -> dict[str, Any]:
    low, high, accuracy = map(str, instrument.figures)
    return {
        "number": instrument.number,
        "name": instrument.name,
        "quantity": instrument.quantity,
        "low": low,
        "high": high,
        "accuracy": accuracy,
        "last_day": instrument.last_day and instrument.last_day.isoformat(),
        "calibrations": [
            [each.valid_from.isoformat(), each.valid_until.isoformat()]
            for each in instrument.standing_calibrations
        ],
    }
