"""A visitor's own figures for one procedure, judged as the station would. Nothing is stored."""

from collections.abc import Mapping
from functools import cache, cached_property
from itertools import groupby
from typing import Any

from django.forms import BoundField
from django.utils.translation import gettext as _

from outlines.forms import SlotsForm
from outlines.rules import NEVER, NO_LONGER, Field, Label, Outline, Procedure, Table
from outlines.rules.expressions import Values
from outlines.rules.fields import Slot, fields_of
from outlines.rules.judging import MachineJudge
from outlines.rules.results import Result


def can_be_tried(procedure: Procedure) -> bool:
    """Innovation is a matter of opinion, and conditions alone cannot be failed."""
    if not procedure.applies(Values({})):
        return False  # It is for covered models alone.
    return procedure.root != "innovation" and any(rule.is_judged for rule in procedure.rules)


@cache
def slots_for(outline: Outline, procedure: Procedure) -> list[Slot]:
    """The procedure's own, after all else that its rules read or that decides what is asked."""
    read = fields_of(*(each for rule in procedure.rules for each in rule.expressions))
    needed: set[Field] = set()
    while read:
        field = read.pop()
        if field not in needed:
            needed.add(field)
            read += fields_of(field.applies, field.optional)
            read += [field.parent] if isinstance(field.parent, Table) else []
    others = [s for s in outline.slots.values() if s.field in needed and s not in procedure.slots]
    return [
        slot for slot in (*others, *procedure.slots) if slot.field.applies not in (NEVER, NO_LONGER)
    ]


class Trial:
    """The form, filled in from `example` until there is `data`."""

    def __init__(
        self,
        outline: Outline,
        procedure: Procedure,
        example: Mapping[str, Any],
        data: Mapping[str, Any] | None,
    ) -> None:
        self.outline, self.procedure = outline, procedure
        self.form = SlotsForm(slots_for(outline, procedure), example, data)
        self.form.is_valid()
        given = self.form.values() if self.form.is_bound else example
        paths = self.form.fields
        self.stored = {path: given[path] for path in paths if given.get(path) is not None}

    @cached_property
    def results(self) -> list[Result]:
        if self.form.errors or not (self.stored or self.form.is_bound):
            return []
        judge = MachineJudge(self.outline, self.stored)
        return list(judge.results(self.procedure.rules).values())

    @property
    def warnings(self) -> list[Label]:
        return self.outline.spec.warnings(self.stored)

    @property
    def groups(self) -> list[tuple[str, list[BoundField]]]:
        """The fields under their headings, less the blank ones that are known not to apply."""
        values = self.outline.read(self.stored)
        kept = {*self.stored, *self.form.errors}
        shown = [s for s in self.form.slots if s.path in kept or s.field.asked(values)]
        return [
            (heading, [self.form[slot.path] for slot in slots])
            for heading, slots in groupby(shown, _heading)
        ]


def _heading(slot: Slot) -> str:
    side = {"spec": _("Design values"), "observed": _("Found on the machine")}
    named = [side.get(slot.path.partition(".")[0]), str(slot.within)]
    return " · ".join(filter(None, named)) or _("Your readings")
