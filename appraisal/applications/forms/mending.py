"""The rows of a contradictory table that may be mended. More appear as answers call for them."""

from django import forms
from django.http import QueryDict
from django.utils.html import escape
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from appraisal.accounts.validators import validate_printable
from outlines.forms import SlotsForm, as_typed
from outlines.rules.labels import COMMA

from .. import contradictions
from ..models import Machine
from .steps import MAX_COMMENT_LENGTH


class MendingForm(SlotsForm):
    """The page sends back the paths of its rows as `shown`, since a blank box sends nothing."""

    reason = forms.CharField(
        label=gettext_lazy("Why the table was wrong"),
        max_length=MAX_COMMENT_LENGTH,
        widget=forms.Textarea({"rows": 3}),
    )

    def __init__(self, machine: Machine, data: QueryDict | None) -> None:
        spec, stored = machine.application.outline.spec, machine.spec.values
        shown = data.getlist("shown") if data else []
        sent = SlotsForm([slot for slot in spec.slots if slot.path in shown], stored, data)
        rows = contradictions.open_rows(spec, stored, sent.values() if sent.is_valid() else {})
        if sent.errors:  # Which rows follow is not known yet, so those on the page stay.
            rows = dict.fromkeys(shown, True) | rows
        slots = [slot for slot in spec.slots if slot.path in rows]
        self.added = [] if data is None else [slot for slot in slots if slot.path not in shown]
        if data is not None:
            data = data.copy()
            for slot in self.added:
                typed = as_typed(slot.kind, stored.get(slot.path))
                data.setlist(slot.path, typed if isinstance(typed, list) else [typed or ""])
        super().__init__(slots, stored, data, check_text=validate_printable)

        for slot in slots:
            field, old = self.fields[slot.path], stored.get(slot.path)
            unit = f" ({slot.kind.unit})" if slot.kind.unit else ""
            field.label = f"{slot.full_label}{unit}"
            notes = (
                []
                if old is None
                else [_("Declared: %(value)s.") % {"value": slot.kind.describe(old)}]
            )
            if not rows[slot.path]:
                notes.append(_("The machine may no longer have this. If so, clear it."))
            field.help_text = escape(" ".join(notes)) or field.help_text

    def clean(self) -> None:
        if self.added:
            sentence = _(
                "Nothing is saved yet. Your change bears on more rows; check them, and save again:"
                " %(items)s"
            )
            names = COMMA.join(slot.full_label for slot in self.added)
            raise forms.ValidationError(sentence % {"items": names})
