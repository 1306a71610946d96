"""The spec table as a form. Each row stands alone, so a bad value never holds back a good one."""

import json
from collections.abc import Collection, Mapping
from functools import cached_property
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _

from appraisal.accounts.validators import validate_printable
from outlines.forms import SlotsForm, as_typed
from outlines.rules import typed

from ..models import Machine

STYLES: dict[type, str] = {
    forms.Select: "form-select",
    forms.TextInput: "form-control",
    forms.Textarea: "form-control",
}


class SpecForm(SlotsForm):
    """Fields are named by path. With `only`, the form has just those."""

    def __init__(
        self, machine: Machine, data: QueryDict | None = None, only: Collection[str] = ()
    ) -> None:
        self.stored = machine.spec.values
        slots = [s for s in machine.application.outline.spec.slots if not only or s.path in only]
        super().__init__(slots, self.stored, data, check_text=validate_printable)
        self.kinds = {slot.path: slot.kind for slot in slots}
        for field in self.fields.values():
            if style := STYLES.get(type(field.widget)):
                field.widget.attrs["class"] = style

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
        return self.values()

    def note_conflicts(self, conflicts: Mapping[str, Any]) -> None:
        sentence = _(
            "Someone has changed this to “%(value)s” meanwhile. "
            "Save the draft to replace that with yours."
        )
        for path, stored in conflicts.items():
            self.add_error(path, sentence % {"value": self.kinds[path].describe(stored)})

    def read_as(self) -> dict[str, str]:
        """How each value was understood, where that is not just what was typed."""
        return {
            path: _("Read as %(value)s") % {"value": self.kinds[path].describe(stored)}
            for path, stored in self.good_values().items()
            if isinstance(self.fields[path].widget, forms.TextInput)
            and typed.fold(as_typed(self.kinds[path], stored) or "")
            != typed.fold(self[path].data or "")
        }
