"""The forms that make something new: an application, a copy of one, or a further model."""

from typing import Any
from uuid import uuid4

from django import forms
from django.utils.translation import gettext_lazy as _

from appraisal.accounts.validators import validate_printable
from outlines import registry
from outlines.rules.outline import Outline

from .. import coverage


class OnceForm(forms.Form):
    """Sent twice, it carries the same key, by which the service knows the second request."""

    request_key = forms.UUIDField(widget=forms.HiddenInput, initial=uuid4)


class OutlineForm(OnceForm):
    outline = forms.TypedChoiceField(
        choices=lambda: [(outline.key, outline.title) for outline in registry.newest()],
        coerce=registry.get,
    )


class CopyForm(OnceForm):
    with_files = forms.BooleanField(
        label=_("Copy the documents and photos too"),
        required=False,
        help_text=_("Only if the sample machine is the same and the documents are still valid."),
    )


class FurtherModelForm(OnceForm):
    role = forms.ChoiceField(label=_("Kind of model"), widget=forms.RadioSelect)
    model_name = forms.CharField(
        label=_("Its model code"), max_length=100, validators=[validate_printable]
    )

    def __init__(self, *args: Any, outline: Outline, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        roles = coverage.roles(outline)
        self.fields["role"].choices = [(role, role.label) for role in roles]  # type: ignore[attr-defined]
        self.fields["role"].initial = roles[0]
