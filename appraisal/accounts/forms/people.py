from collections.abc import Collection
from typing import Any

from django import forms
from django.conf import settings
from django.contrib.auth.forms import UsernameField
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from appraisal.accounts import people
from appraisal.accounts.forms.passwords import NewPasswordFields
from appraisal.accounts.models import Company, Role, User
from appraisal.accounts.validators import normalise_credit_code

STAFF_ROLES = [(role.value, role.label) for role in (Role.INSPECTOR, Role.ADMINISTRATOR)]


class CompanyForm(forms.ModelForm):
    # Longer than the code, which is often pasted with spaces.
    credit_code = forms.CharField(
        label=_("Unified social credit code"),
        max_length=40,
        help_text=_("The 18 characters on the business licence."),
        error_messages={
            "unique": _(
                "This company is already registered. Ask a colleague or the station to add you."
            )
        },
    )

    class Meta:
        model = Company
        fields = people.COMPANY_IDENTITY + people.COMPANY_CONTACT
        help_texts = {"name": _("In full, as on the business licence. Reports print it.")}

    def fix_identity(self) -> None:
        for name in people.COMPANY_IDENTITY:
            self.fields[name].disabled = True
            self.fields[name].help_text = _("To change this, contact the station.")

    def clean_credit_code(self) -> str:
        return normalise_credit_code(self.cleaned_data["credit_code"])


class QuotaForm(forms.ModelForm):
    class Meta:
        model = Company
        fields = ["quota_megabytes"]

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        sentence = _("Leave it blank for the usual %(quota)s MB. A lower quota deletes nothing.")
        self.fields["quota_megabytes"].help_text = sentence % {"quota": settings.COMPANY_MEGABYTES}


class NewAccountForm(NewPasswordFields, forms.ModelForm):
    class Meta:
        model = User
        fields = ["name", "username", "email", "phone"]
        field_classes = {"username": UsernameField}
        help_texts = {
            "username": _("For logging in. Letters, digits and @ . + - _ without spaces."),
            "email": _("For notifications, and in case the password is forgotten."),
        }

    def clean_username(self) -> str:
        username = self.cleaned_data["username"]
        if User.objects.filter(username__iexact=username).exists():
            raise ValidationError(_("This user name is taken."))
        return username

    def clean(self) -> None:
        typed = {name: self.cleaned_data.get(name, "") for name in ("username", "email")}
        self.check_new_password(User(**typed))

    def details(self) -> dict[str, Any]:
        return {key: value for key, value in self.cleaned_data.items() if key != "password_again"}


class NewStaffForm(NewAccountForm):
    role = forms.ChoiceField(label=User._meta.get_field("role").verbose_name, choices=STAFF_ROLES)
    field_order = ["role"]


class PersonForm(forms.ModelForm):
    class Meta:
        model = User
        fields = ["name", *people.PERSON_CONTACT]

    def __init__(self, *args: Any, editable: Collection[str], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if "name" not in editable:
            self.fields["name"].disabled = True
            self.fields["name"].help_text = _("To change this, ask an administrator.")
        if "role" in editable and self.instance.is_staff:
            self.fields["role"] = forms.ChoiceField(
                label=User._meta.get_field("role").verbose_name,
                choices=STAFF_ROLES,
                initial=self.instance.role,
            )
