"""Django forms over an outline's slots. Every value goes through the core's one parser."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any

from django import forms
from django.utils.html import escape

from .rules.expressions import NEVER
from .rules.fields import Field, Rows, Slot
from .rules.kinds import (
    PROBLEMS,
    SLASH,
    Choice,
    Choices,
    Date,
    Kind,
    Number,
    Numbers,
    Series,
    Text,
    YesNo,
)
from .rules.labels import Label
from .rules.typed import LONGEST_SERIES, Unreadable

NOT_APPLICABLE = Label("/（无此项）", "/ (has none)")
BOTH = Label(
    "已选“无”，又填了内容，请只保留其一。", "“None” is chosen beside other answers; keep one."
)
PLACEHOLDERS = {
    "size": Label("各数值以 × 分隔", "parts joined by ×"),
    "range": Label("下限～上限", "low～high"),
    "series": Label("各读数以空格分隔", "readings separated by spaces"),
    "gears": Label("各档数值以空格分隔", "each step, separated by spaces"),
}
SPARE_ROWS = 3


def as_typed(kind: Kind, stored: Any) -> Any:
    """A stored value as its widget holds it. Reading that back gives the same value."""
    if stored is None or stored == SLASH:
        return [SLASH] if stored and isinstance(kind, Choices) else stored
    if isinstance(kind, YesNo):
        return "true" if stored else "false"
    if isinstance(kind, Numbers):
        separator = " " if isinstance(kind, Series) else kind.separator.zh
        return separator.join(each for each in stored if each is not None)
    if isinstance(kind, Rows):
        return [{c.key: as_typed(c.kind, row.get(c.key)) for c in kind.columns} for row in stored]
    return stored


def clean_value(field: Field, typed: Any) -> Any:
    """What was typed, as a sheet stores it. Raises ValidationError with the reason."""
    if isinstance(typed, list) and SLASH in typed and isinstance(field.kind, Choices | Rows):
        if len(typed) > 1:
            raise forms.ValidationError(str(BOTH), code="both")
        typed = SLASH
    try:
        value = field.kind.parse(typed)
        stored = field.kind.dump(value)
    except Unreadable as error:
        raise forms.ValidationError(str(error.reason), code=error.code) from None
    if value is SLASH and field.optional is NEVER:
        raise forms.ValidationError(str(PROBLEMS["slash"]), code="slash")
    if value is not None and value is not SLASH and (problem := field.kind.impossible(value)):
        sentence = PROBLEMS["refused"].format(problem=problem)
        raise forms.ValidationError(str(sentence), code="impossible")
    return stored


def choices_of(field: Field) -> list[tuple[str, Label]]:
    kind = field.kind
    if isinstance(kind, YesNo):
        options = {"true": kind.yes, "false": kind.no}
    else:
        options = kind.options if isinstance(kind, Choice) else {}
    return [*options.items(), *([] if field.optional is NEVER else [(SLASH, NOT_APPLICABLE)])]


def widget_for(field: Field) -> forms.Widget:
    kind = field.kind
    if isinstance(kind, Choices):
        return forms.CheckboxSelectMultiple(choices=choices_of(field))
    if isinstance(kind, Choice | YesNo):
        return forms.Select(choices=[("", Label("—")), *choices_of(field)])
    if isinstance(kind, Rows):
        return RowsWidget(kind)
    if isinstance(kind, Date):
        return forms.TextInput({"type": "date"})
    if isinstance(kind, Text) and kind.multiline:
        return forms.Textarea({"rows": 3})
    attrs: dict[str, Any] = {"autocomplete": "off"}
    if isinstance(kind, Number) and field.optional is NEVER:
        attrs["inputmode"] = "numeric" if kind.whole else "decimal"
    if kind.name in PLACEHOLDERS:
        attrs["placeholder"] = PLACEHOLDERS[kind.name]
    return forms.TextInput(attrs)


#: A form's field takes a copy of the widget that it is given.
_pattern_for = lru_cache(maxsize=4096)(widget_for)


class RowsWidget(forms.Widget):
    """A table's rows with a few spare ones, named `<path>.<row>.<column>`, and a box for "none"."""

    template_name = "outlines/rows_widget.html"
    use_fieldset = True

    def __init__(self, kind: Rows) -> None:
        super().__init__()
        self.kind = kind

    def get_context(self, name: str, value: Any, attrs: dict[str, Any] | None) -> dict[str, Any]:
        typed: list[Any] = [row for row in value or [] if row != SLASH]
        rows = [
            [self._cell(f"{name}.{i}.{c.key}", c, row.get(c.key)) for c in self.kind.columns]
            for i, row in enumerate(typed + [{}] * SPARE_ROWS)
        ]
        return {
            "name": name,
            "columns": self.kind.columns,
            "rows": rows,
            "none": value == [] or SLASH in (value or []),
            "none_label": Label("无", "None"),
        }

    def _cell(self, name: str, column: Field, value: Any) -> str:
        widget = widget_for(column)
        style = "form-select" if isinstance(widget, forms.Select) else "form-control"
        return widget.render(name, value, {"class": style, "aria-label": column.label})

    def value_from_datadict(self, data: Mapping[str, Any], files: Any, name: str) -> Any:
        """The filled rows; `SLASH` among them if "none" is ticked as well."""
        keys = [column.key for column in self.kind.columns]
        rows = [
            {k: data.get(f"{name}.{i}.{k}", "") for k in keys} for i in range(LONGEST_SERIES + 1)
        ]
        filled = [row for row in rows if any(cell.strip() for cell in row.values())]
        if data.get(f"{name}.none"):
            return [*filled, SLASH] if filled else []
        return filled or None

    def value_omitted_from_data(self, data: Mapping[str, Any], files: Any, name: str) -> bool:
        return not any(key.startswith(f"{name}.") for key in data)


class SlotField(forms.Field):
    """Cleans to the slot's stored JSON, or None for a blank."""

    def __init__(self, slot: Slot, check_text: Callable[[str], None] | None = None) -> None:
        self.slot, self.check_text = slot, check_text
        unit = slot.kind.unit
        label = slot.label + Label(f"（{unit}）", f" ({unit})") if unit else slot.label
        widget = _pattern_for(slot.field)
        hint = escape(slot.field.hint) if slot.field.hint else ""
        super().__init__(required=False, label=str(label), widget=widget, help_text=hint)

    def clean(self, value: Any) -> Any:
        stored = clean_value(self.slot.field, value)
        if self.check_text:
            for text in texts_in(self.slot.kind, stored):
                self.check_text(text)
        return stored


def texts_in(kind: Kind, stored: Any) -> list[str]:
    """The free text within a stored value."""
    if isinstance(kind, Rows) and isinstance(stored, list):
        cells = ((c.kind, row.get(c.key)) for row in stored for c in kind.columns)
        return [text for each in cells for text in texts_in(*each)]
    return [stored] if isinstance(kind, Text) and stored else []


class SlotsForm(forms.Form):
    """One optional field for each slot, named by its path.

    `check_text` is run on all free text, and may raise ValidationError.
    """

    def __init__(
        self,
        slots: Iterable[Slot],
        stored: Mapping[str, Any],
        data: Mapping[str, Any] | None = None,
        *,
        check_text: Callable[[str], None] | None = None,
        **options: Any,
    ) -> None:
        self.slots: Sequence[Slot] = list(slots)
        initial = {slot.path: as_typed(slot.kind, stored.get(slot.path)) for slot in self.slots}
        super().__init__(data, initial=initial, **options)
        self.fields = {slot.path: SlotField(slot, check_text) for slot in self.slots} | self.fields

    def values(self) -> dict[str, Any]:
        """After validation: the stored value, or None, of every slot that could be read."""
        cleaned = self.cleaned_data
        return {slot.path: cleaned[slot.path] for slot in self.slots if slot.path in cleaned}
