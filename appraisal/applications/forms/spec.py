"""The spec table as a form. Each row stands alone, so a bad value never holds back a good one."""

import json
from collections.abc import Collection, Mapping
from functools import cached_property
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _

from outlines.rules import typed
from outlines.rules.expressions import NEVER
from outlines.rules.fields import Slot
from outlines.rules.kinds import SLASH, Choice, Choices, Kind, Numbers, Text, YesNo

from .. import declaration
from ..models import Machine


class ItemField(forms.Field):
    """Cleans to the JSON that the sheet stores."""

    def __init__(self, slot: Slot) -> None:
        super().__init__(required=False, label=str(slot.label), widget=_widget(slot))
        self.slot = slot

    def clean(self, value: Any) -> Any:
        return declaration.clean_value(self.slot, SLASH if value == [SLASH] else value)


class SpecForm(forms.Form):
    """Fields are named by path. With `only`, the form has just those."""

    def __init__(
        self, machine: Machine, data: QueryDict | None = None, only: Collection[str] = ()
    ) -> None:
        super().__init__(data)
        self.stored = machine.spec.values
        slots = machine.application.outline.spec.slots
        self.slots = {slot.path: slot for slot in slots if not only or slot.path in only}
        for path, slot in self.slots.items():
            self.fields[path] = ItemField(slot)
            self.initial[path] = _as_typed(slot.kind, self.stored.get(path))

    def seen_as_json(self) -> str:
        """The page sends this back, which tells its own changes from a colleague's."""
        return json.dumps(self.stored, ensure_ascii=False)

    @cached_property
    def seen(self) -> dict[str, Any]:
        try:
            seen = json.loads(self.data.get("seen", ""))
        except (ValueError, RecursionError):
            return {}
        return seen if isinstance(seen, dict) else {}

    def good_values(self) -> dict[str, Any]:
        self.is_valid()
        return dict(self.cleaned_data)

    def note_conflicts(self, conflicts: Mapping[str, Any]) -> None:
        sentence = _(
            "Someone has changed this to “%(value)s” meanwhile. "
            "Save the draft to replace that with yours."
        )
        for path, stored in conflicts.items():
            self.add_error(path, sentence % {"value": self.slots[path].kind.describe(stored)})

    def read_as(self) -> dict[str, str]:
        """How each value was understood, where that is not just what was typed."""
        return {
            path: _("Read as %(value)s") % {"value": self.slots[path].kind.describe(stored)}
            for path, stored in self.good_values().items()
            if isinstance(self.fields[path].widget, forms.TextInput)
            and typed.fold(_as_typed(self.slots[path].kind, stored))
            != typed.fold(self[path].data or "")
        }


def _widget(slot: Slot) -> forms.Widget:
    kind = slot.kind
    if isinstance(kind, Choice | YesNo):
        named = kind.options if isinstance(kind, Choice) else {"true": kind.yes, "false": kind.no}
        choices = [(key, str(label)) for key, label in named.items()]
        if slot.field.optional is not NEVER:
            choices.append((SLASH, _("/ (the machine has none)")))
        if isinstance(kind, Choices):
            return forms.CheckboxSelectMultiple(choices=choices)
        return forms.Select({"class": "form-select"}, [("", ""), *choices])
    if isinstance(kind, Text) and kind.multiline:
        return forms.Textarea({"class": "form-control", "rows": 3})
    attrs = {"class": "form-control"}
    if isinstance(kind, Numbers):
        parts = min(getattr(kind, "parts", (2,)))
        attrs["placeholder"] = str(kind.separator).join(["…"] * parts)
    return forms.TextInput(attrs)


def _as_typed(kind: Kind, stored: Any) -> Any:
    """What a widget shows for a stored value. Read again, it gives that value."""
    if isinstance(stored, bool):
        return json.dumps(stored)
    if isinstance(kind, Numbers) and isinstance(stored, list):
        return str(kind.separator).join(each or "" for each in stored)
    return stored or ""
