"""The form of a page of readings, laid out for a gloved hand."""

import json
from collections.abc import Sequence
from itertools import groupby
from typing import Any

from crispy_forms.helper import FormHelper
from crispy_forms.layout import Layout
from django import forms
from django.core.exceptions import ValidationError
from django.http import QueryDict
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from appraisal.accounts.validators import validate_printable
from appraisal.applications.models import Machine
from outlines.forms import SlotsForm, choices_of
from outlines.rules import Label, Procedure, Rule
from outlines.rules.expressions import Values
from outlines.rules.fields import Slot
from outlines.rules.gaps import gaps_in
from outlines.rules.spec import Observed
from outlines.rules.units import suffix
from outlines.rules.working import in_words

from ..additions import is_correction
from ..book import Book
from ..route import goes_by_declaration
from .cells import Cell, Group, lacking_parts
from .steps import reason_field

#: On a checklist, a page with more rules than this, each result stands beside its own row.
FEW_RULES = 4


class ReadingsForm(SlotsForm):
    """Only what was edited is saved, so a page left open overwrites nothing."""

    # The stored values as the page showed them.
    shown = forms.JSONField(required=False, widget=forms.HiddenInput)
    correction = reason_field(
        gettext_lazy("Reason for the change"),
        gettext_lazy(
            "Needed when a saved value is changed, or a failed result is lifted. The approver"
            " sees it, and the report prints it for a lifted result."
        ),
    )

    def __init__(
        self,
        book: Book,
        machine: Machine,
        slots: list[Slot],
        data: QueryDict | None = None,
        *,
        blank: bool = False,
    ) -> None:
        self.book, self.machine = book, machine
        stored = machine.spec.values if blank else book.values(machine)
        if blank:
            values = book.outline.read(stored | book.circumstances(machine))
        else:
            values = book.judge_of(machine).values
        slots = [slot for slot in slots if may_be_asked(slot, values)]
        self.stored = {slot.path: stored[slot.path] for slot in slots if slot.path in stored}
        data = None if data is None else data.copy()
        super().__init__(slots, stored, data, check_text=validate_printable)
        self.initial["shown"] = self.stored
        self.helper = FormHelper()
        self.helper.form_tag, self.helper.disable_csrf = False, True
        self.helper.include_media = False
        self.helper.layout = self._layout(values)

    @property
    def seen(self) -> dict[str, Any]:
        shown = self.cleaned_data.get("shown")
        return (shown if isinstance(shown, dict) else {}) if "shown" in self.data else self.stored

    @property
    def reason(self) -> str:
        return self.cleaned_data.get("correction", "")

    def edited(self) -> dict[str, Any]:
        return {
            path: value
            for path, value in self.values().items()
            if value != self.seen.get(path) and self._was_sent(path)
        }

    def clean(self) -> None:
        if self.reason or "correction" in self.errors:
            return
        edited = self.edited()
        for slot in self.slots:
            old = self.stored.get(slot.path)
            is_own_change = slot.path in edited and old == self.seen.get(slot.path)
            if is_own_change and is_correction(slot, old, edited[slot.path]):
                sentence = _("This replaces “%(old)s”. Give the reason below.")
                self.add_error(slot.path, sentence % {"old": slot.kind.describe(old)})

    def show_newer(self, newer: dict[str, Any]) -> None:
        """Say what someone else has saved. Sending the form again then corrects that."""
        self.data["shown"] = json.dumps(self.seen | newer)  # type: ignore[index]
        sentence = _(
            "Someone has saved “%(new)s” here. To replace it, give a reason and save again."
        )
        for slot in self.slots:
            if slot.path in newer:
                words = slot.kind.describe(newer[slot.path]) or _("(blank)")
                self.add_error(slot.path, ValidationError(sentence % {"new": words}))

    def _was_sent(self, path: str) -> bool:
        widget = self.fields[path].widget
        if isinstance(widget, forms.CheckboxSelectMultiple):
            return "shown" in self.data or path in self.data  # No tick sends nothing.
        return not widget.value_omitted_from_data(self.data, self.files, path)

    def _layout(self, values: Values) -> Layout:
        raise NotImplementedError

    def _cells(
        self, procedure: Procedure, slots: Sequence[Slot], values: Values, rules: dict[str, str]
    ) -> list[Cell]:
        """`rules` names, by path, the result that stands beside a cell."""
        waivers = {rule.waiver for rule in procedure.rules}
        lacking = lacking_parts(slots, values)
        return [
            Cell(
                slot,
                slot.field.asked(values) or bool(self.data.get(slot.path)),
                slot.field in waivers,
                rules.get(slot.path, ""),
                *_declared(slot, values, with_band=not self.book.hides_results),
                choices_of(slot.field) if slot.kind.name in ("yes_no", "choice", "choices") else [],
                lacking.get(slot.path, ""),
            )
            for slot in slots
        ]


class ProcedureForm(ReadingsForm):
    def __init__(
        self,
        book: Book,
        machine: Machine,
        procedure: Procedure,
        data: QueryDict | None = None,
        *,
        blank: bool = False,
    ) -> None:
        self.procedure = procedure
        super().__init__(book, machine, book.slots_for(machine, procedure), data, blank=blank)

    def _layout(self, values: Values) -> Layout:
        rules = _rules_by_last_slot(self.procedure, self.slots)
        cells = self._cells(self.procedure, self.slots, values, rules)
        groups = [Group(at, list(same)) for at, same in groupby(cells, lambda c: c.slot.within)]
        return Layout(*groups)


def may_be_asked(slot: Slot, values: Values) -> bool:
    """Unless the declaration, which no inspector changes, rules it out."""
    return not goes_by_declaration(slot.field.applies) or slot.field.asked(values)


def _rules_by_last_slot(procedure: Procedure, slots: Any) -> dict[str, str]:
    """Where several end at one slot, the first that is judged shows there, or else the last."""
    if len(procedure.rules) <= FEW_RULES:
        return {}
    paths = {slot.path for slot in slots}
    shown: dict[str, Rule] = {}
    for rule in procedure.rules:
        own = [each.path for each in rule.fields if each.path in paths]
        if own and not (own[-1] in shown and shown[own[-1]].is_judged):
            shown[own[-1]] = rule
    return {path: rule.key for path, rule in shown.items()}


def _declared(slot: Slot, values: Values, *, with_band: bool) -> tuple[Label, Label]:
    """Beside a consistency row: the design value, and the band that it allows."""
    found, blank = slot.field, Label("")
    if not isinstance(found, Observed):
        return blank, blank
    if gaps_in(values.of(found.item)):
        return Label("/"), blank
    declared = in_words(found.item, values) + suffix(slot.kind.unit)
    return declared, in_words(found.band, values) if with_band and found.band is not None else blank
