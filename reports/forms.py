"""The forms for approving, signing, keys and settings."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.conf import settings
from django.contrib.auth import authenticate
from django.contrib.auth.password_validation import validate_password
from django.core.files.uploadedfile import UploadedFile
from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy as _

from appraisal.accounts.access import UserRequest
from appraisal.accounts.models import User
from appraisal.accounts.validators import validate_printable
from appraisal.applications.models import Application
from outlines import registry
from reports.models import Report, ReportSettings, SigningKey, SigningRole
from reports.pki.fitness import OtherName
from reports.services import approval, signers

LONGEST_SECRET = 200
LONGEST_REASON = 4000
PKCS12_KILOBYTES = 64


def secret(label: Any, autocomplete: str, **options: Any) -> forms.CharField:
    widget = forms.PasswordInput({"autocomplete": autocomplete})
    return forms.CharField(
        label=label, strip=False, max_length=LONGEST_SECRET, widget=widget, **options
    )


class SignerField(forms.ModelChoiceField):
    with_keys: set[int] = set()

    def label_from_instance(self, obj: Any) -> str:
        if obj.pk in self.with_keys:
            return obj.name
        return _("%(name)s (has no signing key yet)") % {"name": obj.name}


class ApprovalForm(forms.Form):
    language = forms.ChoiceField(
        label=_("Language of the report"), choices=settings.LANGUAGES, initial="zh-hans"
    )
    correction_reason = forms.CharField(
        label=_("Why the earlier report is replaced"),
        help_text=_("The new report prints this, and the public page shows it."),
        max_length=LONGEST_REASON,
        validators=[validate_printable],
        widget=forms.Textarea({"rows": 3}),
    )

    def __init__(self, *args: Any, application: Application, actor: User, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["verdict"] = forms.ModelChoiceField(
            application.verdicts.all(), widget=forms.HiddenInput
        )
        self.candidates = signers.candidates(application)
        self.suggested = signers.suggested(self.candidates, actor)
        with_keys = set(SigningKey.objects.usable().values_list("user", flat=True))
        for role, label in SigningRole.choices:
            people = User.objects.filter(pk__in=[each.pk for each in self.candidates[role]])
            field = SignerField(people, label=label, initial=self.suggested[role])
            field.with_keys = with_keys
            self.fields[role] = field
        self.order_fields(SigningRole.values)
        if approval.predecessor(application) is None:
            del self.fields["correction_reason"]


class SignForm(forms.Form):
    passphrase = secret(_("Signing passphrase"), "off")


class NewPassphraseForm(forms.Form):
    """It asks for the log-in password, so that a browser left open cannot make a key."""

    password = secret(_("Your log-in password"), "current-password")
    passphrase = secret(
        _("New signing passphrase"),
        "new-password",
        help_text=_(
            "At least 10 characters, and not your log-in password. Nobody can recover it for you."
        ),
    )
    repeated = secret(_("The new passphrase again"), "new-password")

    def __init__(self, *args: Any, request: UserRequest, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.request, self.user = request, request.user

    def clean_password(self) -> None:
        typed = self.cleaned_data["password"]
        if authenticate(self.request, username=self.user.username, password=typed) != self.user:
            raise forms.ValidationError(_("This is not your log-in password."))

    def clean_passphrase(self) -> str:
        passphrase = self.cleaned_data["passphrase"]
        validate_password(passphrase, self.user)
        if passphrase == self.data.get("password"):
            raise forms.ValidationError(_("The passphrase must differ from your log-in password."))
        return passphrase

    def clean_repeated(self) -> str:
        repeated = self.cleaned_data["repeated"]
        if repeated != self.cleaned_data.get("passphrase", repeated):
            raise forms.ValidationError(_("The two passphrases differ."))
        return repeated


class ChangePassphraseForm(NewPassphraseForm):
    old = secret(_("Present signing passphrase"), "off")
    field_order = ["password", "old"]


class Pkcs12Form(forms.Form):
    file = forms.FileField(
        label=_("Certificate file (.p12 or .pfx)"), widget=forms.FileInput({"accept": ".p12,.pfx"})
    )
    file_password = secret(_("The file's password"), "off", required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if name := self.data.get("confirmed_name"):
            self._offer(name)

    def hand_to(self, service: Callable[..., object], actor: User, *more: str) -> None:
        """If the service finds another name in the certificate, the form comes back to ask."""
        given = self.cleaned_data
        name = next(iter(given.get("confirmed_name", ())), "")
        try:
            service(actor, given["file"], given["file_password"], *more, confirmed_name=name)
        except OtherName as found:
            self._offer(found.name)
            raise

    def _offer(self, name: str) -> None:
        """The box sends the name itself, so that it confirms no other."""
        box = forms.MultipleChoiceField(
            label=_("The name in the certificate"),
            help_text=_("Your confirmation goes into the audit log, and readers see both names."),
            required=False,
            widget=forms.CheckboxSelectMultiple,
        )
        shown: Any = self.fields.setdefault("confirmed_name", box)
        shown.choices = [
            (name, _("I confirm that “%(name)s” is the right holder.") % {"name": name})
        ]

    def clean_file(self) -> bytes:
        file: UploadedFile = self.cleaned_data["file"]
        if (file.size or 0) > PKCS12_KILOBYTES * 1024:
            raise forms.ValidationError(
                _("A certificate file is at most %(size)s kB.") % {"size": PKCS12_KILOBYTES}
            )
        return file.read()


class ImportKeyForm(NewPassphraseForm, Pkcs12Form):
    field_order = ["password", "file", "file_password"]


class ReasonForm(forms.Form):
    reason = forms.CharField(
        label=_("Reason"), max_length=LONGEST_REASON, widget=forms.Textarea({"rows": 4})
    )


class AuthorityForm(forms.Form):
    outlines = forms.MultipleChoiceField(
        label=_("May approve reports under these outlines"),
        choices=lambda: [(each.key, str(each.title)) for each in registry.newest()],
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )


class ReportSettingsForm(forms.ModelForm):
    class Meta:
        model = ReportSettings
        fields = ["number_format", "time_stamp_url"]


class ConfirmForm(forms.Form):
    """Nothing to fill in."""


class NumberSearchForm(forms.Form):
    q = forms.CharField(label=_("Report number"), required=False, max_length=60)
    status = forms.ChoiceField(
        label=_("Status"), required=False, choices=[("", _("All")), *Report.Status.choices]
    )

    def reports(self) -> QuerySet[Report]:
        """Newest first; none if the search cannot be read."""
        if not self.is_valid():
            return Report.objects.none()
        found = Report.objects.select_related("application__company").reverse()
        if words := self.cleaned_data["q"]:
            found = found.filter(Q(number__icontains=words) | Q(application__number=words))
        status = self.cleaned_data["status"]
        return found.filter(status=status) if status else found
