"""The crispy layout of a procedure's cells, whose markup static/field/cells.js reads.

The tags are written here, because a template for each cell was half of a long page's time.
"""

import html
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from typing import Any

from crispy_forms.layout import LayoutObject
from django import forms
from django.utils.safestring import SafeString
from django.utils.translation import get_language, pgettext
from django.utils.translation import gettext as _

from outlines.rules import Label
from outlines.rules.expressions import ALWAYS, NEVER, Values
from outlines.rules.fields import Slot, fields_of
from outlines.rules.kinds import SLASH
from outlines.rules.procedures import EXAMINED_ON, TESTED_ON
from outlines.rules.spec import Item, Observed

LONG_LABEL = 24


def escape(text: object) -> str:
    """As Django's, without its checks for lazy arguments."""
    return html.escape(str(text))


@cache
def _words(language: str) -> dict[str, str]:
    """What most cells say, in the active language."""
    return {"declared": escape(pgettext("value", "Declared")), "blank": escape(_("Leave blank"))}


@dataclass(frozen=True)
class Cell:
    """`rule` is the result that stands beside it. `declared` and `band` are a consistency row's."""

    slot: Slot
    is_asked: bool
    is_waiver: bool
    rule: str
    declared: Label
    band: Label
    options: list[tuple[str, Label]]
    #: The name of a part that the spec table leaves out, if this is one of its rows.
    lacks: str = ""

    def render(self, bound: forms.BoundField) -> str:
        kind, value, name = self.slot.kind, bound.value(), escape(bound.name)
        label, language = escape(bound.label), get_language() or ""
        errors = " ".join(map(str, bound.form.errors.get(bound.name, ())))
        if self.options or kind.name == "rows":
            marked = ' class="is-invalid" tabindex="-1"' if errors else ""
            controls = self._options(name, value, language) if self.options else str(bound)
            legend = f'<legend class="form-label">{label}</legend>'
            inner = f"<fieldset{marked}>{legend}{self._declared(language)}{controls}</fieldset>"
        else:
            if isinstance(value, list):  # Ticks with nothing to tick, as with an empty register.
                value = "".join(value)
            control = self._text(bound.field.widget, name, escape(value or ""), bool(errors))
            inner = f'<label class="form-label" for="id_{name}">{label}</label>'
            inner += f'{self._declared(language)}<div class="control">{control}</div>'
        if hint := self.slot.field.hint:
            inner += f'<p class="form-text" id="id_{name}_helptext">{escape(hint)}</p>'
        if self.is_waiver:
            words = escape(_("Mark as not applicable"))
            summary = f"<summary>{words}</summary>"
            inner = f"<details{' open' if value else ''}>{summary}{inner}</details>"
        return (
            f'<div class="cell{" is-wide" if self._is_wide else ""}" data-path="{name}"'
            f' data-rule="{escape(self.rule)}"{self._aids}'
            f"{'' if self.is_asked else ' hidden'}>{inner}"
            f'<p class="cell-error" id="id_{name}_error">{escape(errors)}</p></div>'
        )

    @property
    def _aids(self) -> str:
        """What static/field/aids.js and rows.js may offer. A measured row is never copied."""
        found = self.slot.field
        if self.lacks:
            return f' data-lacks="{escape(self.lacks)}"'
        if isinstance(found, Observed):
            is_compared = not found.measured and found.band is None and self.declared.zh != SLASH
            return f' data-declared="{escape(found.item.path)}"' if is_compared else ""
        is_today = self.slot.kind.name == "date" and found.key in (EXAMINED_ON, TESTED_ON)
        return " data-today" if is_today else ""

    @property
    def _is_textarea(self) -> bool:
        return self.slot.kind.name == "series" or getattr(self.slot.kind, "multiline", False)

    @property
    def _is_wide(self) -> bool:
        is_long = len(self.slot.label.zh) > LONG_LABEL or self._is_textarea or self.is_waiver
        return is_long or self.slot.kind.name in ("choice", "choices", "rows")

    def _declared(self, language: str) -> str:
        if not self.declared:
            return ""
        band = " · " + escape(_("allowed %(band)s") % {"band": self.band}) if self.band else ""
        word, declared = _words(language)["declared"], escape(self.declared.text(language))
        return f'<p class="cell-declared">{word} <b>{declared}</b>{band}</p>'

    def _options(self, name: str, value: Any, language: str) -> str:
        several = self.slot.kind.name == "choices"
        chosen = (value or []) if several else [value]
        start = f'<input type="{"checkbox" if several else "radio"}" name="{name}"'
        labels = [
            f'<label>{start} value="{escape(key)}"{" checked" if key in chosen else ""}>'
            f" {escape(words.text(language))}</label>"
            for key, words in self.options
        ]
        if not several:
            blank = _words(language)["blank"]
            labels.append(f'<label class="option-blank">{start} value=""> {blank}</label>')
        return f'<div class="options">{"".join(labels)}</div>'

    def _text(self, widget: forms.Widget, name: str, value: str, is_invalid: bool) -> str:
        kind, found = self.slot.kind, {**widget.attrs, "class": "form-control"}
        if kind.name == "series":
            found |= {"rows": 2, "inputmode": "decimal"}
        elif isinstance(widget, forms.TextInput):
            found |= {"type": widget.input_type, "enterkeyhint": "next"}
        least = getattr(getattr(kind, "element", kind), "least", 0)
        if least is None or least < 0:
            found.pop("inputmode", None)  # The keypad has no minus sign.
        if is_invalid:
            found |= {"class": "form-control is-invalid", "aria-invalid": "true"}
        attributes = f'name="{name}" id="id_{name}"'
        attributes += "".join(f' {key}="{escape(each)}"' for key, each in found.items())
        if self._is_textarea:
            return f"<textarea {attributes}>{value}</textarea>"
        return f'<input {attributes} value="{value}">'


def lacking_parts(slots: Iterable[Slot], values: Values) -> dict[str, str]:
    """For each consistency row of a part that is declared absent, the path of the part's first.

    Rows that follow each other are one part while the same thing, or the part itself, decides
    whether they are expected.
    """
    parts: dict[str, str] = {}
    part: list[Observed] = []
    for slot in slots:
        found = slot.field
        if not isinstance(found, Observed) or not found.asked(values):
            continue
        if values.of(found.item.fitted) is not False:
            part = []
            continue
        part = [*part, found] if part and _goes_with(found.item, part[0].item) else [found]
        parts[slot.path] = part[0].path
    return parts


@cache
def _goes_with(item: Item, first: Item) -> bool:
    is_shared = item.expected is first.expected and item.expected is not ALWAYS
    return is_shared or item.expected is NEVER or first in set(fields_of(item.expected))


class Group(LayoutObject):
    """Cells under one heading. Crispy's own Fieldset would read the heading as a template."""

    def __init__(self, heading: Label, cells: list[Cell]) -> None:
        self.heading, self.cells = heading, cells
        self.fields = [cell.slot.path for cell in cells]

    def render(self, form: Any, context: Any, **options: Any) -> SafeString:
        form.rendered_fields.update(self.fields)
        cells = "".join(cell.render(form[cell.slot.path]) for cell in self.cells)
        hidden = "" if any(cell.is_asked for cell in self.cells) else " hidden"
        legend = f"<legend>{escape(self.heading)}</legend>" if self.heading else ""
        return SafeString(f'<fieldset class="cells"{hidden}>{legend}<div>{cells}</div></fieldset>')
