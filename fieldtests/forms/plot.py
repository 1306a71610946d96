"""One plot's form: its cells of every procedure that is measured there."""

from itertools import groupby
from typing import Any

from crispy_forms.layout import Layout, LayoutObject
from django.http import QueryDict
from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from appraisal.applications.models import Machine
from outlines.rules import Label, Procedure
from outlines.rules.expressions import Values
from outlines.rules.fields import Slot
from outlines.rules.labels import BLANK

from .. import route, walks
from ..book import Book
from .cells import Group
from .procedure import ReadingsForm


class PlotForm(ReadingsForm):
    def __init__(
        self,
        book: Book,
        machine: Machine,
        stop: route.Stop,
        data: QueryDict | None = None,
        *,
        blank: bool = False,
    ) -> None:
        assert stop.walk is not None
        self.stop, self.is_blank = stop, blank
        self.readings: dict[Procedure, list[Slot]] = {}
        self.extras: dict[Procedure, list[Slot]] = {}
        for each in stop.procedures:
            taken = book.slots_for(machine, each)
            here = walks.slots_at(book.outline, stop.walk, each, stop.number)
            self.readings[each] = [slot for slot in here if slot in taken]
            self.extras[each] = book.extra_slots.get(each.key, [])
        slots = [s for part in (self.readings, self.extras) for own in part.values() for s in own]
        super().__init__(book, machine, slots, data, blank=blank)

    def _layout(self, values: Values) -> Layout:
        return Layout(Tests([self._test(each, values) for each in self.stop.procedures]))

    def _test(self, procedure: Procedure, values: Values) -> dict[str, Any]:
        readings, extras = (
            self._cells(
                procedure, [s for s in part[procedure] if s.path in self.fields], values, {}
            )
            for part in (self.readings, self.extras)
        )
        by_heading = groupby(readings, lambda cell: self._heading(cell.slot))
        return {
            "procedure": procedure,
            "url": self.book.url(self.machine, procedure),
            "applies": route.applies(procedure, values),
            "attempt": 1 if self.is_blank else self.book.attempt_number(self.machine, procedure),
            "is_taken_in_part": not set(self.book.rules(self.machine)).issuperset(procedure.rules),
            "readings": [Group(heading, list(cells)) for heading, cells in by_heading],
            "extras": [Group(procedure.label, extras)] if extras else [],
        }

    def _heading(self, slot: Slot) -> Label:
        """The page names the plot."""
        return BLANK if slot.within == self.stop.label else slot.within


class Tests(LayoutObject):
    """Each procedure's readings under its name, and then the extra slots of all, folded away."""

    def __init__(self, tests: list[dict[str, Any]]) -> None:
        self.tests = tests
        self.fields = [group for test in tests for group in (*test["readings"], *test["extras"])]

    def render(self, form: Any, context: Any, **options: Any) -> SafeString:
        def drawn(groups: list[Group]) -> SafeString:
            return SafeString("".join(group.render(form, context) for group in groups))

        tests = [
            test | {"readings": drawn(test["readings"]), "extras": drawn(test["extras"])}
            for test in self.tests
        ]
        extras = [slot for own in form.extras.values() for slot in own]
        facts = {
            "tests": tests,
            "extra_headings": list(dict.fromkeys(slot.within or slot.label for slot in extras)),
            "has_extra_errors": any(slot.path in form.errors for slot in extras),
        }
        return render_to_string("fieldtests/parts/plot_tests.html", facts)
