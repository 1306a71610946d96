from django.db import models
from django.utils.translation import gettext_lazy as _

from appraisal.accounts.validators import validate_phone, validate_printable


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

    class Meta:
        constraints = [models.CheckConstraint(condition=models.Q(id=1), name="one_station")]

    def __str__(self) -> str:
        return self.name

    @classmethod
    def current(cls) -> "Station":
        """The station; before the first start, a blank unsaved one."""
        return cls.objects.filter(pk=cls.ONLY_ID).first() or cls()
