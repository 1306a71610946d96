from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from outlines.rules import Label, Number
from outlines.rules.arithmetic import exact
from outlines.rules.instruments import QUANTITIES, Quantity
from outlines.rules.kinds import SLASH
from outlines.rules.typed import Unreadable
from outlines.rules.units import UNITS

from ..forms.steps import reason_field
from .models import Calibration, Instrument
from .services import CERTIFICATE, DETAILS

WITH_UNITS = Label(
    "{name}（量程：{unit}；准确度：{accuracy}）", "{name} (range in {unit}; accuracy in {accuracy})"
)


def _day() -> forms.DateInput:
    return forms.DateInput({"type": "date"}, format="%Y-%m-%d")


def _with_units(quantity: Quantity) -> Label:
    if not quantity.unit:
        return quantity.label
    accuracy = Label(quantity.accuracy_unit.zh, quantity.accuracy_unit.en.strip("()"))
    return WITH_UNITS.format(name=quantity.label, unit=quantity.unit, accuracy=accuracy)


class InstrumentForm(forms.ModelForm):
    """It only validates: the services save."""

    quantity = forms.ChoiceField(
        label=_("What it measures"),
        choices=[("", "—"), *((key, _with_units(each)) for key, each in QUANTITIES.items())],
        help_text=_("Register a meter for several quantities once for each, as W-1a and W-1b."),
    )

    class Meta:
        model = Instrument
        fields = [name for name in DETAILS if name != "last_day"]
        help_texts = {
            "high": _("A unit may be typed with the figure, as in 30 m."),
            "accuracy": _("The largest error, or the class of a sound level meter."),
        }

    def clean(self) -> None:
        if quantity := QUANTITIES.get(self.cleaned_data.get("quantity", "")):
            low, high = (self._figure(name, quantity.unit) for name in ("low", "high"))
            unit = quantity.accuracy_unit.zh
            accuracy = self._figure("accuracy", unit if unit in UNITS else "", unit, "±")
            if low is not None and high is not None and high <= low:
                self.add_error("high", _("The range must end above its start."))
            if accuracy is not None and accuracy <= 0:
                self.add_error("accuracy", _("The accuracy must be above 0."))

    def _figure(self, name: str, unit: str, written: str = "", sign: str = "") -> Any:
        """Read a figure, and leave its digits, in `unit`, as the cleaned value."""
        if name not in self.cleaned_data:
            return None
        typed = self.cleaned_data[name].removeprefix(sign)
        try:
            value = Number(unit, least=None).parse(typed if unit else typed.removesuffix(written))
            if value is None or value is SLASH or exact(value) is None:
                raise Unreadable("no_number", typed)
        except Unreadable as error:
            self.add_error(name, str(error.reason))
            return None
        self.cleaned_data[name] = exact(value)
        return value

    def details(self) -> dict[str, Any]:
        return {name: value for name, value in self.cleaned_data.items() if name in DETAILS}


class ChangeForm(InstrumentForm):
    reason = reason_field(_("Reason for the change"), required=True)

    class Meta(InstrumentForm.Meta):
        fields = list(DETAILS)
        widgets = {"last_day": _day()}
        help_texts = InstrumentForm.Meta.help_texts | {
            "last_day": _("For one that is broken, lost or given up. Later readings are invalid.")
        }


class CalibrationForm(forms.ModelForm):
    scan = forms.FileField(
        label=_("Calibration certificate"),
        help_text=_("A PDF, JPEG or PNG of up to 20 MB."),
        widget=forms.FileInput({"accept": ".pdf,.jpg,.jpeg,.png"}),
    )

    class Meta:
        model = Calibration
        fields = list(CERTIFICATE)
        widgets = {"valid_from": _day(), "valid_until": _day()}

    def arguments(self) -> tuple[dict[str, Any], Any]:
        return {name: self.cleaned_data[name] for name in CERTIFICATE}, self.cleaned_data["scan"]


class VoidForm(forms.Form):
    reason = reason_field(_("Reason"), required=True)
