from typing import Any, ClassVar

from django.conf import settings
from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.validators import UnicodeUsernameValidator
from django.db import models
from django.db.models.functions import Upper
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from appraisal.accounts.models.company import Company
from appraisal.accounts.validators import validate_phone, validate_printable


class Role(models.TextChoices):
    MANUFACTURER = "manufacturer", _("Manufacturer")
    INSPECTOR = "inspector", _("Inspector")
    ADMINISTRATOR = "administrator", _("Administrator")


class UserManager(BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(username__iexact=username)

    def create_user(self, username: str, password: str | None = None, **fields: Any) -> "User":
        user = self.model(username=self.model.normalize_username(username), **fields)
        user.set_password(password)
        user.save(using=self._db)
        return user

    def inspectors(self) -> models.QuerySet["User"]:
        return self.filter(role=Role.INSPECTOR, is_active=True)

    def administrators(self) -> models.QuerySet["User"]:
        return self.filter(role=Role.ADMINISTRATOR, is_active=True)


class User(AbstractBaseUser):
    """A person with one role. Accounts are disabled, never deleted: records name them."""

    username = models.CharField(
        _("User name"), max_length=64, unique=True, validators=[UnicodeUsernameValidator()]
    )
    name = models.CharField(_("Full name"), max_length=50, validators=[validate_printable])
    email = models.EmailField(_("E-mail"), blank=True)
    phone = models.CharField(_("Telephone"), max_length=40, blank=True, validators=[validate_phone])
    role = models.CharField(pgettext_lazy("account", "Role"), max_length=16, choices=Role.choices)
    company = models.ForeignKey(
        Company, null=True, blank=True, on_delete=models.PROTECT, related_name="people"
    )
    language = models.CharField(
        _("Language of e-mail"), max_length=10, choices=settings.LANGUAGES, default="zh-hans"
    )
    is_active = models.BooleanField(default=True)
    must_change_password = models.BooleanField(default=False)
    uses_totp = models.BooleanField(default=False)
    created_at = models.DateTimeField(auto_now_add=True)

    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = "username"
    EMAIL_FIELD = "email"
    REQUIRED_FIELDS = ["name", "role"]

    class Meta:
        ordering = ["name", "pk"]
        constraints = [
            models.UniqueConstraint(Upper("username"), name="username_unique_in_any_case"),
            models.CheckConstraint(
                condition=models.Q(role="manufacturer", company__isnull=False)
                | models.Q(role__in=["inspector", "administrator"], company__isnull=True),
                name="only_manufacturers_have_a_company",
            ),
        ]

    def __str__(self) -> str:
        return self.name

    def get_session_auth_hash(self) -> str:
        """Turning on the second step ends the sessions that began without it."""
        return super().get_session_auth_hash() + ("+totp" if self.uses_totp else "")

    @property
    def is_manufacturer(self) -> bool:
        return self.role == Role.MANUFACTURER

    @property
    def is_inspector(self) -> bool:
        return self.role == Role.INSPECTOR

    @property
    def is_administrator(self) -> bool:
        return self.role == Role.ADMINISTRATOR

    @property
    def is_staff(self) -> bool:
        """Works at the station."""
        return self.is_inspector or self.is_administrator
