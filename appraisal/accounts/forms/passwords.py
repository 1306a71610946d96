from typing import Any

from django import forms
from django.contrib.auth import password_validation
from django.contrib.auth.forms import AuthenticationForm
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from appraisal.accounts.models import User

LONGEST_PASSWORD = 128


def password_field(label: Any, *, new: bool, help_text: Any = "") -> forms.CharField:
    """A new password stays in its box when another field of the form needs correcting."""
    autocomplete = "new-password" if new else "current-password"
    return forms.CharField(
        label=label,
        help_text=help_text,
        strip=False,
        max_length=LONGEST_PASSWORD,
        widget=forms.PasswordInput({"autocomplete": autocomplete}, render_value=new),
    )


class LoginForm(AuthenticationForm):
    error_messages = {
        **AuthenticationForm.error_messages,
        "invalid_login": _("The user name or password is wrong, or the account is disabled."),
    }


class NewPasswordFields(forms.Form):
    password = password_field(
        _("Password"),
        new=True,
        help_text=_("At least 10 characters; not only digits, and not a common password."),
    )
    password_again = password_field(_("Password again"), new=True)

    def check_new_password(self, user: User) -> None:
        password, again = self.cleaned_data.get("password"), self.cleaned_data.get("password_again")
        if not password:
            return
        if again and again != password:
            self.add_error("password_again", _("The two passwords differ."))
        try:
            password_validation.validate_password(password, user)
        except ValidationError as error:
            self.add_error("password", error)


class UserForm(forms.Form):
    def __init__(self, user: User, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.user = user


class SetPasswordForm(NewPasswordFields, UserForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["password"].label = _("New password")

    def clean(self) -> None:
        self.check_new_password(self.user)


class ConfirmPasswordForm(UserForm):
    old_password = password_field(_("Current password"), new=False)

    def clean_old_password(self) -> str:
        if not self.user.check_password(self.cleaned_data["old_password"]):
            raise ValidationError(_("This is not your current password."))
        return self.cleaned_data["old_password"]


class ChangePasswordForm(SetPasswordForm, ConfirmPasswordForm):
    field_order = ["old_password"]

    def clean(self) -> None:
        super().clean()
        password = self.cleaned_data.get("password")
        if password and password == self.cleaned_data.get("old_password"):
            self.add_error("password", _("Choose a password other than the current one."))


class ForgottenPasswordForm(forms.Form):
    account = forms.CharField(label=_("User name or e-mail address"), max_length=254)


class CodeForm(forms.Form):
    code = forms.CharField(
        label=_("Code from the authenticator app"),
        max_length=30,
        widget=forms.TextInput(
            {"autocomplete": "one-time-code", "autocapitalize": "none", "autofocus": True}
        ),
    )
