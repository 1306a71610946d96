"""Applications with their readings, recorded and handed in through the real services."""

from appraisal.jobs import queue
from fieldtests import examples
from fieldtests.instruments import examples as instruments
from fieldtests.services import handing
from outlines import registry
from tests.support import applications, people
from tests.support.snapshots import snapshotted


@snapshotted
def recorded(record=None, outline="mulberry", **options):
    """In testing, with every reading of `record` (by default the outline's passing example).

    `options` go to `applications.application`.
    """
    record = record or registry.examples(outline).passing()
    made = applications.application("testing", record=record, **options)
    examples.record(made, (options.get("inspectors") or [people.inspector()])[0], record)
    return made


def hand_in(application, inspector, stopped=""):
    """Name instruments for whatever has been measured, and hand in."""
    instruments.name_all(application, inspector)
    return handing.hand_in(application, inspector, stopped)


@snapshotted
def handed_in(record=None, stopped="", **options):
    """In review, with its verdict computed."""
    made = recorded(record, **options)
    handing.hand_in(made, (options.get("inspectors") or [people.inspector()])[0], stopped)
    queue.drain()
    return made
