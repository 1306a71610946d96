from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from .models import Certificate, CertificateQuerySet, CertificateSettings, Status


class SearchForm(forms.Form):
    """`every`: the numbers that were never issued too, for the station's own accounts."""

    q = forms.CharField(label=_("Number, manufacturer or model"), required=False, max_length=100)
    standing = forms.ChoiceField(label=_("Status"), required=False)

    def __init__(self, data: Any, *, every: bool) -> None:
        super().__init__(data)
        self.every = every
        hidden = () if every else (Status.PREPARING, Status.VOID)
        choices = [choice for choice in Status.choices if choice[0] not in hidden]
        self.fields["standing"].choices = [("", _("Any status")), *choices]  # type: ignore[attr-defined]

    def found(self) -> CertificateQuerySet:
        """Newest first. "Valid" includes those that expire soon."""
        found = Certificate.objects.with_standing().select_related("report").reverse()
        if not self.is_valid():
            return found.none()
        if standing := self.cleaned_data["standing"]:
            also = [Status.EXPIRING] if standing == Status.VALID else []
            found = found.filter(standing__in=[standing, *also])  # type: ignore[misc]
        return (found if self.every else found.issued()).matching(self.cleaned_data["q"])


class SettingsForm(forms.ModelForm):
    class Meta:
        model = CertificateSettings
        fields = ["number_format", "years", "notice_months"]
