"""The short forms around the readings."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from outlines.rules import Procedure

from ..services.recording import LONGEST_REASON


def reason_field(label: Any, help_text: Any = "", *, required: bool = False) -> forms.CharField:
    return forms.CharField(
        label=label,
        help_text=help_text,
        required=required,
        max_length=LONGEST_REASON,
        widget=forms.Textarea({"rows": 2}),
    )


class RepeatForm(forms.Form):
    attempt = forms.IntegerField(widget=forms.HiddenInput)
    reason = reason_field(
        _("Reason for repeating"),
        _(
            "Needed unless the test is invalid and none of its results is beyond its limit. The"
            " approver sees it, and the report prints it."
        ),
    )


class HandInForm(forms.Form):
    stopped = reason_field(
        _("Reason for stopping the tests"),
        _("The machine has failed, so the remaining tests may be left. The report prints why."),
    )


class PhotoForm(forms.Form):
    prefix = "photo"
    shows = forms.ChoiceField(label=_("What it shows"), required=False)
    file = forms.FileField(
        label=_("Take or choose a photo"), widget=forms.FileInput({"accept": "image/*"})
    )

    def __init__(self, procedure: Procedure, *args: Any) -> None:
        super().__init__(*args)
        checks = [(rule.key, str(rule.full_label)) for rule in procedure.rules]
        shows = self.fields["shows"]
        assert isinstance(shows, forms.ChoiceField)
        shows.choices = [("", str(procedure.label)), *checks]


class HeldForm(forms.Form):
    ids = forms.TypedMultipleChoiceField(
        coerce=int, error_messages={"required": _("Tick at least one value.")}
    )
    note = reason_field(_("Reason for your choice"), _("The approver sees it."), required=True)

    def __init__(self, known: list[int], *args: Any) -> None:
        super().__init__(*args)
        self.fields["ids"].choices = [(pk, pk) for pk in known]  # type: ignore[attr-defined]


class OwedReasonForm(forms.Form):
    lift_id = forms.IntegerField(widget=forms.HiddenInput, min_value=1, max_value=2**31 - 1)
    reason = reason_field(
        _("Reason for the change"),
        _("The approver sees it, and the report prints it."),
        required=True,
    )


class SeveralFilesInput(forms.FileInput):
    allow_multiple_selected = True


class SeveralFilesField(forms.FileField):
    """Takes each file as it is, so that an empty one does not stop the others."""

    def clean(self, data: Any, initial: Any = None) -> list[Any]:
        if not data:
            raise forms.ValidationError(_("Choose a file first."), code="required")
        return list(data) if isinstance(data, list | tuple) else [data]


class WaitingWorkForm(forms.Form):
    file = SeveralFilesField(
        label=_("Files of waiting work"), widget=SeveralFilesInput({"accept": ".json"})
    )
