"""The administrator says which numbers were given out after a restored backup was taken."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils import timezone
from django.utils.html import escape
from django.utils.translation import gettext as _

from appraisal.accounts.access import UserRequest, administrator_required
from appraisal.accounts.views.forms import accepted, form_page, posted
from appraisal.errors import Refused
from appraisal.station.backup import numbering
from reports.services import numbers


class LastNumbersForm(forms.Form):
    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        for kind in numbering.KINDS:
            known = kind.last_known()
            on_record = _("The last on record is %(number)s.") % {"number": known}
            self.fields[kind.key] = forms.CharField(
                label=kind.label,
                required=False,
                max_length=80,
                help_text=escape(on_record) if known else _("None is on record."),
            )

    def clean(self) -> None:
        for kind in numbering.KINDS:
            try:
                kind.checked(self.cleaned_data.get(kind.key, ""))
            except Refused as refusal:
                self.add_error(kind.key, str(refusal))


@administrator_required
def last_numbers(request: UserRequest) -> HttpResponse:
    """It stays open after the answer, for a later number that comes to light."""
    form = LastNumbersForm(posted(request))
    if accepted(lambda: numbering.confirm(request.user, form.cleaned_data), form):
        messages.success(request, _("Numbering goes on after these numbers."))
        return redirect("reports:numbers")
    intro = _(
        "Look in the station's papers and mail for the last numbers that were given out, and enter"
        " them so that none is given twice. Leave a field empty if there was none after the one on"
        " record. If unsure, enter a higher number. Skipped numbers cannot be used later."
    )
    if since := numbers.doubted_since():
        taken = _("The restored backup was taken at %(time)s.")
        intro = f"{taken % {'time': f'{timezone.localtime(since):%Y-%m-%d %H:%M}'}} {intro}"
    title = _("Numbers given out since the backup")
    return form_page(request, form, title, intro=intro, cancel_url=reverse("reports:numbers"))
