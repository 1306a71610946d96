from __future__ import annotations

from datetime import date

from django.conf import settings
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from outlines.rules.arithmetic import months_after
from outlines.rules.typed import fold
from reports.models.settings import validate_number_format


class CertificateSettings(models.Model):
    """There is one row."""

    ONLY_ID = 1

    id = models.PositiveSmallIntegerField(primary_key=True, default=ONLY_ID, editable=False)
    number_format = models.CharField(
        _("Format of certificate numbers"),
        max_length=40,
        default="ZX{year}-{serial}",
        validators=[validate_number_format],
        help_text=_(
            "{serial} counts from 0001, and begins again each year if the format has {year}."
        ),
    )
    years = models.PositiveSmallIntegerField(
        _("Years that a certificate is valid"),
        default=3,
        validators=[MinValueValidator(1), MaxValueValidator(10)],
    )
    notice_months = models.PositiveSmallIntegerField(
        _("Months before expiry at which it is flagged, and can be renewed"),
        default=6,
        validators=[MinValueValidator(1), MaxValueValidator(11)],
    )

    class Meta:
        constraints = [
            models.CheckConstraint(condition=models.Q(id=1), name="one_certificate_settings")
        ]

    def __str__(self) -> str:
        return self.number_format

    @classmethod
    def current(cls) -> CertificateSettings:
        return cls.objects.filter(pk=cls.ONLY_ID).first() or cls()

    def horizon(self) -> date:
        """A certificate that ends by this day is flagged."""
        return months_after(timezone.localdate(), self.notice_months)


class Status(models.TextChoices):
    """`EXPIRING` and `EXPIRED` are never stored: they are a valid one's standing on a day."""

    PREPARING = "preparing", pgettext_lazy("certificate", "In preparation")
    VALID = "valid", pgettext_lazy("certificate", "Valid")
    EXPIRING = "expiring", pgettext_lazy("certificate", "Valid, expires soon")
    EXPIRED = "expired", pgettext_lazy("certificate", "Expired")
    RENEWED = "renewed", pgettext_lazy("certificate", "Replaced by its renewal")
    REPLACED = "replaced", pgettext_lazy("certificate", "Ended: its report was replaced")
    WITHDRAWN = "withdrawn", pgettext_lazy("certificate", "Ended: its report was withdrawn")
    REVOKED = "revoked", pgettext_lazy("certificate", "Revoked")
    CANCELLED = "cancelled", pgettext_lazy("certificate", "Cancelled")
    VOID = "void", pgettext_lazy("certificate", "Void")


class CertificateQuerySet(models.QuerySet["Certificate"]):
    def issued(self) -> CertificateQuerySet:
        """The public register: every one that was sealed, whether or not it still stands."""
        return self.filter(issued_at__isnull=False)

    def with_standing(self) -> CertificateQuerySet:
        """Adds `standing`: the status, with a valid one told apart by today's date."""
        valid = models.Q(status=Status.VALID)
        horizon = CertificateSettings.current().horizon()
        standing = models.Case(
            models.When(
                valid, valid_until__lt=timezone.localdate(), then=models.Value(Status.EXPIRED)
            ),
            models.When(valid, valid_until__lte=horizon, then=models.Value(Status.EXPIRING)),
            default="status",
            output_field=models.CharField(),
        )
        return self.annotate(standing=standing)

    def expiring(self) -> CertificateQuerySet:
        days = timezone.localdate(), CertificateSettings.current().horizon()
        return self.filter(status=Status.VALID, valid_until__range=days)

    def matching(self, text: str) -> CertificateQuerySet:
        """Each word is in the number, the manufacturer, the product or one of the models."""
        found = self
        for word in searchable(text).split()[:5]:
            found = found.filter(search_text__contains=word)
        return found


def searchable(text: str) -> str:
    return " ".join(fold(word) for word in text.split() if word.isprintable())


class Certificate(models.Model):
    """One certificate number. No row is ever deleted, so every number is accounted for."""

    application = models.ForeignKey(
        "applications.Application", models.PROTECT, related_name="certificates"
    )
    report = models.ForeignKey("reports.Report", models.PROTECT, related_name="certificates")
    number = models.CharField(max_length=60, unique=True)
    # The certificate that it renews, or follows after a corrected report.
    follows = models.ForeignKey("self", models.PROTECT, null=True, blank=True, related_name="+")
    valid_from = models.DateField()
    valid_until = models.DateField()
    search_text = models.TextField()

    status = models.CharField(max_length=10, choices=Status, default=Status.PREPARING)
    status_since = models.DateTimeField(default=timezone.now)
    status_reason = models.TextField(blank=True)
    renewal_asked_at = models.DateTimeField(null=True, blank=True, db_index=True)

    # Set as it is sealed, and never changed.
    issued_at = models.DateTimeField(null=True, blank=True)
    file = models.FileField(max_length=200, blank=True)
    sha256 = models.CharField(max_length=64, blank=True)

    objects = CertificateQuerySet.as_manager()

    #: From `with_standing`.
    standing: str

    class Meta:
        ordering = ["id"]
        indexes = [models.Index(fields=["status", "valid_until"])]
        constraints = [
            models.UniqueConstraint(
                fields=["application", "status"],
                condition=models.Q(status__in=["preparing", "valid"]),
                name="one_valid_certificate_and_one_in_preparation",
            )
        ]

    def __str__(self) -> str:
        return self.number

    def get_absolute_url(self) -> str:
        """Its entry in the public register."""
        return reverse("certificates:entry", args=[self.pk])

    @property
    def public_url(self) -> str:
        return settings.PUBLIC_URL + self.get_absolute_url()

    @property
    def file_stem(self) -> str:
        return "".join(char if char.isalnum() else "-" for char in self.number)

    @property
    def standing_label(self) -> str:
        return str(Status(self.standing).label)

    @property
    def tone(self) -> str:
        """The site's badge for its standing."""
        tones = {"valid": "valid", "expiring": "warning", "revoked": "fail", "preparing": "draft"}
        return tones.get(self.standing, "withdrawn")
