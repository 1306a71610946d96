"""Made-up people and applications for load and fault runs. Needs Django set up."""

from appraisal.applications.services import intake
from appraisal.station.demo.journey import Cast, Journey
from outlines import registry
from tests.support import people


def cast():
    people.station()
    return Cast(
        people.manufacturer(),
        people.inspector(),
        people.inspector("reviewer", name="审核人员甲"),
        people.administrator(),
        passphrase=people.PASSWORD,
    )


def journey(step):
    """The mulberry example that passes, taken through a step."""
    return Journey(cast(), registry.examples("mulberry").passing()).through(step)


def seats(tablets, applications):
    """For each tablet an inspector and a blank cell of their own, on so many applications."""
    outline = registry.get("mulberry")
    cells = [
        path
        for path, slot in outline.slots.items()
        if ".plots." in path and slot.kind.name == "count"
    ]
    inspectors = [people.inspector(f"inspector-{number}") for number in range(tablets)]
    found = []
    for first in range(applications):
        made, team = journey("assign").application, inspectors[first::applications]
        intake.assign(made, people.administrator(), team, made.test_date)
        found += [
            (person.username, [person.pk, made.pk, made.main.pk, path])
            for person, path in zip(team, cells[: len(team)], strict=True)
        ]
    return found
