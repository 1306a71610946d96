from django.core.validators import MaxValueValidator
from django.db import models
from django.utils.translation import gettext_lazy as _

from appraisal.accounts.validators import validate_credit_code, validate_phone, validate_printable


class Company(models.Model):
    """A manufacturer (制造商). Its people share its applications."""

    name = models.CharField(_("Company name"), max_length=100, validators=[validate_printable])
    credit_code = models.CharField(
        _("Unified social credit code"),
        max_length=18,
        unique=True,
        validators=[validate_credit_code],
    )
    address = models.CharField(
        _("Registered address"), max_length=200, validators=[validate_printable]
    )
    postcode = models.CharField(
        _("Postcode"), max_length=10, blank=True, validators=[validate_printable]
    )
    contact = models.CharField(_("Contact person"), max_length=50, validators=[validate_printable])
    phone = models.CharField(_("Telephone"), max_length=40, validators=[validate_phone])
    #: None is the station's usual quota.
    quota_megabytes = models.PositiveIntegerField(
        _("Quota (MB)"), null=True, blank=True, validators=[MaxValueValidator(1_000_000)]
    )
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["name", "pk"]
        indexes = [models.Index(fields=["name"], name="company_by_name")]

    def __str__(self) -> str:
        return self.name

    @classmethod
    def matching(cls, typed: str) -> models.QuerySet["Company"]:
        text = typed.replace("\0", "").strip()[:100]
        return cls.objects.filter(
            models.Q(name__icontains=text) | models.Q(credit_code__icontains=text)
        )
