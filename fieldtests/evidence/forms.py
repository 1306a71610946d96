import json
from itertools import groupby
from typing import Any

from django import forms
from django.core.files import File
from django.core.files.base import ContentFile
from django.utils.translation import gettext_lazy as _

from appraisal.accounts.validators import validate_printable
from appraisal.applications.models import Attachment
from outlines.forms import SlotsForm

from ..book import Book
from ..forms.steps import reason_field
from .outside import Cells


def _file_field(label: Any, *, required: bool) -> forms.FileField:
    return forms.FileField(
        label=label,
        required=required,
        help_text=_("A PDF, JPEG or PNG of up to 20 MB."),
        widget=forms.FileInput({"accept": ".pdf,.jpg,.jpeg,.png"}),
    )


class OutsideReportForm(SlotsForm):
    """Only what was edited is saved, so a page left open overwrites nothing."""

    # The stored values as the page showed them.
    shown = forms.JSONField(required=False, widget=forms.HiddenInput)
    file = _file_field(_("The report's file"), required=False)
    submitted = forms.ModelChoiceField(
        Attachment.objects.none(),
        label=_("Or a document that the manufacturer submitted"),
        required=False,
    )
    correction = reason_field(
        _("Reason for the correction"),
        _("Needed when a saved value is changed. The approver sees it."),
    )

    def __init__(self, book: Book, cells: Cells, data: Any = None, files: Any = None) -> None:
        self.stored, self.asked = cells.stored(book), cells.asked(book)
        self.about = [*cells.facts.values(), *cells.use.values()]
        super().__init__(
            [*self.about, *self.asked],
            self.stored,
            None if data is None else data.copy(),
            files=files,
            check_text=validate_printable,
        )
        self.initial["shown"] = self.stored
        submitted = self.fields["submitted"]
        assert isinstance(submitted, forms.ModelChoiceField)
        photos = [each.key for each in book.outline.documents if each.photo]
        submitted.queryset = book.main.attachments.declared().exclude(kind__in=photos)

    @property
    def facts(self) -> list[forms.BoundField]:
        return [self[slot.path] for slot in self.about]

    @property
    def groups(self) -> list[tuple[Any, list[forms.BoundField]]]:
        runs = groupby(self.asked, lambda slot: slot.within)
        return [(heading, [self[slot.path] for slot in run]) for heading, run in runs]

    @property
    def seen(self) -> dict[str, Any]:
        shown = self.cleaned_data.get("shown")
        return shown if isinstance(shown, dict) else {}

    def edited(self) -> dict[str, Any]:
        return {path: v for path, v in self.values().items() if v != self.seen.get(path)}

    def chosen_file(self) -> File | None:
        if self.cleaned_data["file"] or not (submitted := self.cleaned_data["submitted"]):
            return self.cleaned_data["file"]
        with submitted.file.open("rb") as file:
            return ContentFile(file.read(), name=submitted.name)

    def show_newer(self, newer: dict[str, Any]) -> None:
        """Sending the form again then corrects what someone else has saved."""
        self.data["shown"] = json.dumps(self.seen | newer)  # type: ignore[index]


class DropForm(forms.Form):
    reason = reason_field(_("Reason"), _("The approver sees it."), required=True)


class SheetForm(forms.Form):
    file = _file_field(_("The signed sheet, or one page of it"), required=True)
