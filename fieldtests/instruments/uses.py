"""Which reports relied on an instrument, and whether the register still bears them out."""

from collections import defaultdict
from collections.abc import Mapping
from datetime import date
from typing import Any

from appraisal.applications.models import Application

from . import register
from .models import Instrument, Use

# A new name or number changes no result.
DECIDING = ("quantity", "low", "high", "accuracy", "certificate", "valid_from", "valid_until")


def note(application: Application, report_number: str, record: Mapping[str, Any]) -> None:
    """Call it as a report is issued, with the JSON record that the report carries."""
    stated: dict[str, list[Any]] = defaultdict(list)
    for machine in (record, *record.get("models", ())):
        for used in machine.get("instruments", {}).values():
            for facts in used:
                if facts not in stated[facts["number"]]:
                    stated[facts["number"]].append(facts)
    Use.objects.bulk_create(
        Use(
            instrument=instrument,
            application=application,
            report_number=report_number,
            facts=stated[instrument.number],
        )
        for instrument in Instrument.objects.filter(number__in=stated)
    )


def is_contradicted(use: Use, instrument: Instrument) -> bool:
    """Whether the register now says something else of the days on which it was used."""
    return any(
        now.to_json()[name] != stated[name]
        for stated in use.facts
        for now in register.facts(instrument, map(date.fromisoformat, stated["used_on"]))
        for name in DECIDING
    )


def contradicted(application: Application) -> list[Use]:
    """Of the application's newest report."""
    found = list(application.instrument_uses.all())
    if not found:
        return []
    instruments = {each.pk: each for each in register.current().values()}
    newest = (use for use in found if use.report_number == found[0].report_number)
    return [use for use in newest if is_contradicted(use, instruments[use.instrument_id])]
