"""A frozen spec table that contradicts itself: which of its rows may be mended, and which were."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import groupby
from typing import Any

from appraisal.audit.models import Entry
from outlines.rules.expressions import Values
from outlines.rules.kinds import SLASH
from outlines.rules.spec import Conflict, Item, Spec

from . import changes
from .models import Application, Machine, Stage

SOURCE = "mending"
MENDABLE_STAGES = (Stage.ACCEPTED, Stage.TESTING, Stage.IN_REVIEW, Stage.SIGNING)


def of(application: Application) -> list[tuple[Machine, list[Conflict]]]:
    """The machines whose tables contradict themselves."""
    spec, machines = application.outline.spec, application.machines.select_related("spec")
    found = ((machine, spec.contradictions(machine.spec.values)) for machine in machines)
    return [(machine, conflicts) for machine, conflicts in found if conflicts]


def applied(stored: Mapping[str, Any], wanted: Mapping[str, Any]) -> dict[str, Any]:
    return {path: value for path, value in {**stored, **wanted}.items() if value is not None}


def open_rows(spec: Spec, stored: Mapping[str, Any], wanted: Mapping[str, Any]) -> dict[str, bool]:
    """The paths that a mending may write: True for any value, False only to say "none".

    They are the rows of a contradiction, and those that the `wanted` values of open rows make
    needed or needless. A wanted value for any other row opens nothing.
    """
    before = spec.read(stored)
    rows = {item.path: True for each in spec.contradictions(stored) for item in each.items}
    while rows:
        taken = {
            path: value
            for path, value in wanted.items()
            if path in rows and (rows[path] or is_none(value))
        }
        table = applied(stored, taken)
        after = spec.read(table)
        free = [item.path for each in spec.contradictions(table) for item in each.items]
        free += [slot.path for slot in spec.lacking(table)]
        needless = []
        for item in spec.items:
            was, now = _need(item, before), _need(item, after)
            if now > was and (not was or is_none(stored.get(item.path))):
                free.append(item.path)
            elif now < was and not is_none(stored.get(item.path)):
                needless.append(item.path)
        more = dict.fromkeys(needless, False) | rows | dict.fromkeys(free, True)
        if more == rows:
            break
        rows = more
    return rows


def is_none(stored: Any) -> bool:
    return stored is None or stored == SLASH


def _need(item: Item, values: Values) -> int:
    """0: the row is not asked. 1: the rest of the table does not call for it. 2: it does."""
    if not item.asked(values):
        return 0
    is_spare = values.of(item.optional) is True and values.of(item.expected) is not True
    return 1 if is_spare else 2


@dataclass(frozen=True)
class Mending:
    """`entry` is the first of those that it wrote, and says who, when and why."""

    machine: Machine
    entry: Entry
    changes: list[changes.Change]


def mendings(application: Application) -> list[Mending]:
    """Oldest first."""
    machines = {machine.spec_id: machine for machine in application.machines.all()}
    written = Entry.objects.filter(sheet__in=machines, source=SOURCE).select_related("actor")
    found = []
    for _event, group in groupby(written.order_by("pk"), lambda entry: entry.event_id):
        entries = list(group)
        machine = machines[entries[0].sheet_id]
        old, new = {e.path: e.old for e in entries}, {e.path: e.new for e in entries}
        model = "" if machine.is_main else machine.model_name
        differences = changes.in_spec(application.outline, old, new, model)
        found.append(Mending(machine, entries[0], differences))
    return found
