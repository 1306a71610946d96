"""The form that takes a file, or cells pasted from one."""

import unicodedata
from pathlib import PurePosixPath

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from appraisal.accounts import glyphs
from appraisal.applications.uploads import MAX_NAME_LENGTH
from outlines.sheets.grid import LARGEST_FILE


class FileForm(forms.Form):
    file = forms.FileField(
        label=gettext_lazy("Filled workbook"),
        widget=forms.FileInput({"accept": ".xlsx,.xls,.et,.csv"}),
    )

    def content(self) -> bytes:
        """One byte more than the limit is enough for the reader to refuse it."""
        return self.cleaned_data["file"].read(LARGEST_FILE + 1)

    def source(self) -> str:
        """The file's name, fit to be printed in a report."""
        name = PurePosixPath("".join(map(_printable, self.cleaned_data["file"].name)))
        return name.stem[:MAX_NAME_LENGTH] + name.suffix[:10]


class SpecFileForm(FileForm):
    # .doc is let through, so that its owner is told what to do rather than not finding it.
    file = forms.FileField(
        label=gettext_lazy("Word, Excel or CSV file"),
        required=False,
        widget=forms.FileInput({"accept": ".xlsx,.xls,.et,.docx,.doc,.wps,.csv,.tsv,.txt"}),
    )
    pasted = forms.CharField(
        label=gettext_lazy("Or paste the table's cells"),
        help_text=gettext_lazy("Select the table in Word, Excel or WPS, copy it, and paste here."),
        required=False,
        strip=False,  # A leading tab is an empty cell.
        widget=forms.Textarea({"rows": 6, "wrap": "off", "data-cells": ""}),
    )

    def clean(self) -> None:
        given = [self.cleaned_data.get("file"), self.cleaned_data.get("pasted", "").strip()]
        if all(given):
            raise ValidationError(_("Give a file or pasted cells, not both."))
        if not any(given) and not self.errors:
            raise ValidationError(_("Choose a file, or paste the table's cells."))

    def content(self) -> bytes:
        if self.cleaned_data["file"]:
            return super().content()
        return self.cleaned_data["pasted"].encode(errors="replace")

    def source(self) -> str:
        return super().source() if self.cleaned_data["file"] else _("Pasted cells")


def _printable(character: str) -> str:
    is_control = unicodedata.category(character).startswith("C")
    return "_" if is_control or glyphs.missing_from(character) else character
