from typing import Any

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from appraisal.accounts.validators import validate_phone, validate_printable


def _period(label: Any, default: int) -> "models.PositiveSmallIntegerField[int, int]":
    limits = [MinValueValidator(1), MaxValueValidator(250)]
    return models.PositiveSmallIntegerField(label, default=default, validators=limits)


class Station(models.Model):
    """The station's own details, as its reports print them. There is one row."""

    ONLY_ID = 1

    id = models.PositiveSmallIntegerField(primary_key=True, default=ONLY_ID, editable=False)
    name = models.CharField(_("Station name"), max_length=100, validators=[validate_printable])
    name_en = models.CharField(
        _("Station name in English"), max_length=150, blank=True, validators=[validate_printable]
    )
    address = models.CharField(_("Address"), max_length=200, validators=[validate_printable])
    postcode = models.CharField(
        _("Postcode"), max_length=10, blank=True, validators=[validate_printable]
    )
    phone = models.CharField(_("Telephone"), max_length=40, validators=[validate_phone])
    email = models.EmailField(_("E-mail"), blank=True, validators=[validate_printable])
    cma_number = models.CharField(
        _("CMA certificate number"), max_length=40, blank=True, validators=[validate_printable]
    )
    cnas_number = models.CharField(
        _("CNAS accreditation number"), max_length=40, blank=True, validators=[validate_printable]
    )
    is_demo = models.BooleanField(default=False)
    requires_totp = models.BooleanField(_("Require two-step log-in of all staff"), default=False)
    hides_results = models.BooleanField(
        _("Hide pass or fail until a test's readings are saved"), default=False
    )

    # Periods, in working days.
    days_to_accept = _period(_("To accept an application"), 10)
    days_to_resubmit = _period(_("To resubmit after a return"), 10)
    days_to_assign = _period(_("To assign inspectors"), 5)
    days_to_test = _period(_("To hand in, from the test date"), 10)
    days_to_report = _period(_("To issue the report, from hand-in"), 15)
    days_to_object = _period(_("To object to a report"), 15)
    days_to_answer = _period(_("To answer an objection"), 10)
    days_to_archive = _period(_("To archive, after the objection period"), 10)

    class Meta:
        constraints = [models.CheckConstraint(condition=models.Q(id=1), name="one_station")]

    def __str__(self) -> str:
        return self.name

    @classmethod
    def current(cls) -> "Station":
        """The station; before the first start, a blank unsaved one."""
        return cls.objects.filter(pk=cls.ONLY_ID).first() or cls()

    @classmethod
    def for_request(cls, request: Any) -> "Station":
        """The same, read once for each request."""
        if not hasattr(request, "_station"):
            request._station = cls.current()
        return request._station
