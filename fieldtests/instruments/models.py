"""Instruments and their calibrations. No row is ever deleted."""

from __future__ import annotations

import uuid
from datetime import date, timedelta
from fractions import Fraction

from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from appraisal.accounts.validators import validate_printable
from outlines.rules import Label
from outlines.rules.arithmetic import exact
from outlines.rules.instruments import QUANTITIES
from outlines.rules.units import suffix

NOTICE = timedelta(days=30)
LARGER = {"mm": "m", "g": "kg"}  # a thousand times


class Standing(models.TextChoices):
    """The values are those of the site's status badges."""

    VALID = "valid", pgettext_lazy("instrument", "In calibration")
    DUE = "warning", pgettext_lazy("instrument", "Due soon")
    EXPIRED = "overdue", pgettext_lazy("instrument", "Out of calibration")
    RETIRED = "withdrawn", pgettext_lazy("instrument", "Out of service")


class Instrument(models.Model):
    number = models.CharField(
        _("Instrument number"), max_length=40, unique=True, validators=[validate_printable]
    )
    name = models.CharField(
        pgettext_lazy("instrument", "Name"), max_length=60, validators=[validate_printable]
    )
    model = models.CharField(
        _("Make and model"), max_length=100, blank=True, validators=[validate_printable]
    )
    # A key of QUANTITIES. The three figures are decimal text, in that quantity's units.
    quantity = models.CharField(_("What it measures"), max_length=20)
    low = models.CharField(_("Range, from"), max_length=40)
    high = models.CharField(_("Range, to"), max_length=40)
    accuracy = models.CharField(pgettext_lazy("report", "Accuracy"), max_length=40)
    last_day = models.DateField(_("Last day in service"), null=True, blank=True)
    # New with every change to the instrument or its calibrations; see `register.current`.
    stamp = models.UUIDField(default=uuid.uuid4)

    class Meta:
        ordering = ["number"]

    def __str__(self) -> str:
        return f"{self.name} {self.number}"

    def get_absolute_url(self) -> str:
        return reverse("instruments:detail", args=[self.pk])

    @property
    def key(self) -> str:
        """How a sheet names it."""
        return f"#{self.pk}"

    @property
    def figures(self) -> tuple[Fraction, Fraction, Fraction]:
        return Fraction(self.low), Fraction(self.high), Fraction(self.accuracy)

    @property
    def quantity_label(self) -> Label:
        return QUANTITIES[self.quantity].label

    @property
    def span(self) -> str:
        (low, high, _accuracy), unit = self.figures, QUANTITIES[self.quantity].unit
        if unit in LARGER and high >= 10_000:
            low, high, unit = low / 1000, high / 1000, LARGER[unit]
        return f"{exact(low)}～{exact(high)}{suffix(unit)}"

    @property
    def accuracy_label(self) -> Label:
        return Label(f"{self.accuracy} ") + QUANTITIES[self.quantity].accuracy_unit

    @property
    def standing_calibrations(self) -> list[Calibration]:
        """In the order of their entry. There is always one."""
        return [each for each in self.calibrations.all() if not each.void_reason]

    @property
    def valid_until(self) -> date:
        return max(each.valid_until for each in self.standing_calibrations)

    def calibration_on(self, day: date) -> Calibration:
        """The one that covers the day, or else the nearest.

        Of two that cover it, the first entered: so a later one changes no earlier record.
        """
        return min(self.standing_calibrations, key=lambda each: each.days_from(day))

    def is_retired_on(self, day: date) -> bool:
        return self.last_day is not None and self.last_day < day

    @property
    def standing(self) -> Standing:
        today = timezone.localdate()
        if self.is_retired_on(today):
            return Standing.RETIRED
        if self.calibration_on(today).days_from(today):
            return Standing.EXPIRED
        outlasts = self.last_day is not None and self.last_day <= self.valid_until
        is_due = self.valid_until <= today + NOTICE and not outlasts
        return Standing.DUE if is_due else Standing.VALID


class Calibration(models.Model):
    """One certificate. It is never edited: a wrong one is made void, and entered again."""

    instrument = models.ForeignKey(Instrument, models.PROTECT, related_name="calibrations")
    certificate = models.CharField(
        _("Certificate number"), max_length=60, validators=[validate_printable]
    )
    issuer = models.CharField(_("Calibrated by"), max_length=100, validators=[validate_printable])
    valid_from = models.DateField(_("Calibrated on"))
    valid_until = models.DateField(_("Valid until"), help_text=_("This day is included."))
    file = models.FileField(max_length=200)
    file_name = models.CharField(max_length=200)
    sha256 = models.CharField(max_length=64)
    void_reason = models.TextField(blank=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.certificate

    def days_from(self, day: date) -> int:
        """0 for a day that it covers."""
        return max((self.valid_from - day).days, (day - self.valid_until).days, 0)


class Use(models.Model):
    """An issued report relied on the instrument. `facts` are what its record states of it."""

    instrument = models.ForeignKey(Instrument, models.PROTECT, related_name="uses", db_index=False)
    application = models.ForeignKey(
        "applications.Application", models.PROTECT, related_name="instrument_uses"
    )
    report_number = models.CharField(max_length=60)
    facts = models.JSONField()

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(fields=["instrument", "report_number"], name="one_use_a_report")
        ]

    def __str__(self) -> str:
        return f"{self.instrument} in {self.report_number}"

    @property
    def days(self) -> list[date]:
        return sorted({date.fromisoformat(day) for each in self.facts for day in each["used_on"]})
