"""Helps each outline to write out a complete, made-up record briefly."""

from typing import Any

from outlines.rules import Outline, YesNo
from outlines.rules.consistency import Observed
from outlines.rules.kinds import SLASH
from outlines.rules.reading import flatten
from outlines.rules.records import Record


def sample(examined_on: str = "2026-06-10") -> dict[str, Any]:
    return {
        "serial_number": "DEMO-0001",
        "made_on": "2026-03-18",
        "examined_on": examined_on,
        "place": "演示试验场（虚构）",
    }


def two_stops(*, mass: int, top_speed: int, distances: tuple[str, str]) -> dict[str, Any]:
    start = min(top_speed, 20)
    runs = [{"speed_kmh": start, "distance_m": each, "rear_lifted": False} for each in distances]
    return {"machine_mass_kg": mass, "top_speed_kmh": top_speed, "runs": runs}


def parked(slope: int, minutes: int) -> dict[str, Any]:
    held = {"minutes": minutes, "held": True}
    return {"slope_percent": slope, "uphill": held, "downhill": held}


def build(outline: Outline, nested: dict[str, Any]) -> Record:
    """The record with whatever it leaves out filled in as a sound machine would have it.

    The sample is found as declared, without the parts that its table leaves out, and each
    yes-or-no question that is asked is answered yes.
    """
    given = flatten(outline, nested)
    values, more = outline.read(given), {}
    for page in filter(lambda page: page.applies(values), outline.pages):
        for slot in page.slots:
            group, _, key = slot.path.rpartition(".")
            if f"{group}.not_applicable" in given or not slot.field.asked(values):
                continue
            if isinstance(slot.field, Observed):
                is_lacking = values.of(slot.field.item.fitted) is False
                more[slot.path] = given.get(f"spec.{key}", SLASH if is_lacking else None)
            elif isinstance(slot.kind, YesNo):
                more[slot.path] = True
    return Record(outline, {path: v for path, v in more.items() if v is not None} | given)
