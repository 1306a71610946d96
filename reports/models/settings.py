"""The station's choices about its reports, and the counters behind their numbers."""

import re

from django.core.exceptions import ValidationError
from django.core.validators import URLValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from appraisal.accounts.validators import validate_printable


def validate_number_format(pattern: str) -> None:
    rest = pattern.replace("{year}", "").replace("{serial}", "", 1)
    if "{serial}" not in pattern or re.search("[{}]", rest):
        raise ValidationError(
            _("Write {serial} once. The only other thing that may stand in braces is {year}."),
            code="number_format",
        )
    validate_printable(pattern)


class ReportSettings(models.Model):
    """There is one row."""

    ONLY_ID = 1

    id = models.PositiveSmallIntegerField(primary_key=True, default=ONLY_ID, editable=False)
    number_format = models.CharField(
        _("Format of report numbers"),
        max_length=40,
        default="JD{year}-{serial}",
        validators=[validate_number_format],
        help_text=_(
            "{serial} counts from 0001, and begins again each year if the format has {year}."
        ),
    )
    time_stamp_url = models.CharField(
        _("Time-stamp service"),
        max_length=200,
        blank=True,
        validators=[URLValidator(["http", "https"])],
        help_text=_("The address of an RFC 3161 service. Without one, the server's clock is used."),
    )
    # Of the certificate that was imported for the seal, whose key is in the data folder.
    seal_fingerprint = models.CharField(max_length=64, blank=True, editable=False)

    class Meta:
        constraints = [models.CheckConstraint(condition=models.Q(id=1), name="one_report_settings")]

    def __str__(self) -> str:
        return self.number_format

    @classmethod
    def current(cls) -> "ReportSettings":
        return cls.objects.filter(pk=cls.ONLY_ID).first() or cls()


class NumberSeries(models.Model):
    """The last serial given out in one series, such as the reports numbered JD2026-{serial}."""

    kind = models.CharField(max_length=20)
    pattern = models.CharField(max_length=60)
    last = models.PositiveIntegerField(default=0)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["kind", "pattern"], name="one_counter")]

    def __str__(self) -> str:
        return f"{self.pattern}: {self.last}"
