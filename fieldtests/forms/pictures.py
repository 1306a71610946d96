"""The ordinary forms for what a tablet otherwise does offline with photos and signatures."""

from django import forms
from django.utils.translation import gettext_lazy as _

from .steps import reason_field


class StrikeForm(forms.Form):
    reason = reason_field(
        _("Reason for striking it out"),
        _("The photo stays on record for the approver, and is left out of the report."),
        required=True,
    )


class UnsignedForm(forms.Form):
    reason = reason_field(_("Why there is no signature"), _("The approver sees it."), required=True)
