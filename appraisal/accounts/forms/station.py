from datetime import date
from typing import Any

from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from appraisal.accounts import office
from appraisal.accounts.models import Station


class DayField(forms.DateField):
    """A date from the browser's own picker, in years that leave room to count periods."""

    default_validators = [MinValueValidator(date(2000, 1, 1)), MaxValueValidator(date(2200, 1, 1))]

    def __init__(self, **kwargs: Any) -> None:
        super().__init__(widget=forms.DateInput({"type": "date"}, format="%Y-%m-%d"), **kwargs)


class StationForm(forms.ModelForm):
    class Meta:
        model = Station
        fields = office.DETAILS
        help_texts = {
            "name": _("In full, as reports are to print it."),
            "cma_number": _("Leave blank if the station has none."),
            "cnas_number": _("Leave blank if the station has none."),
        }


class PeriodsForm(forms.ModelForm):
    class Meta:
        model = Station
        fields = office.PERIODS


class FieldWorkForm(forms.ModelForm):
    class Meta:
        model = Station
        fields = ["hides_results"]
        help_texts = {
            "hides_results": _(
                "So that readings cannot be steered by the result. It appears once the test's"
                " readings are complete, and the inspector has pressed Save or left the page."
                " Broken conditions and warnings always show, and “Before you leave” hides nothing."
            )
        }


class DaysForm(forms.Form):
    first = DayField(label=_("First day"))
    last = DayField(label=_("Last day"), required=False, help_text=_("Blank for a single day."))

    def clean(self) -> None:
        first, last = self.cleaned_data.get("first"), self.cleaned_data.get("last")
        if first and last and last < first:
            self.add_error("last", _("The last day is before the first."))
        elif "last" not in self.errors:
            self.cleaned_data["last"] = last or first


class MarkDaysForm(DaysForm):
    name = forms.CharField(label=pgettext_lazy("calendar", "Occasion"), max_length=50)
    is_working = forms.TypedChoiceField(
        label=pgettext_lazy("calendar", "Kind of day"),
        choices=[("off", _("Holiday")), ("work", _("Extra working day"))],
        coerce=lambda kind: kind == "work",
    )
    field_order = ["name", "is_working"]
