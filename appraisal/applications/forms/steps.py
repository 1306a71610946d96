"""The short forms that go with a change of stage."""

from typing import Any

from django import forms
from django.db.models import Count, Q
from django.utils.translation import gettext_lazy as _

from appraisal.accounts.models import User
from appraisal.accounts.validators import validate_printable

from .. import coverage
from ..models import Machine, Stage

MAX_COMMENT_LENGTH = 4000


class CommentForm(forms.Form):
    comment = forms.CharField(max_length=MAX_COMMENT_LENGTH, widget=forms.Textarea({"rows": 6}))

    def __init__(self, *args: Any, label: str, required: bool = True, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["comment"].label = label
        self.fields["comment"].required = required


class AcceptForm(forms.Form):
    submission = forms.IntegerField(required=False, min_value=0, max_value=2**63 - 1)


class InspectorsField(forms.ModelMultipleChoiceField):
    def label_from_instance(self, obj: Any) -> str:
        return _("%(name)s (assignments in testing: %(count)d)") % {
            "name": obj.name,
            "count": obj.in_testing,
        }


class AssignmentForm(forms.Form):
    inspectors = InspectorsField(
        User.objects.none(), label=_("Inspectors"), widget=forms.CheckboxSelectMultiple
    )
    date = forms.DateField(
        label=_("Test date"), widget=forms.DateInput({"type": "date"}, format="%Y-%m-%d")
    )
    place = forms.CharField(
        label=_("Test place"),
        required=False,
        max_length=200,
        validators=[validate_printable],
        help_text=_("Where the manufacturer must deliver the sample machine."),
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        field = self.fields["inspectors"]
        assert isinstance(field, InspectorsField)
        busy = Count("assignments", filter=Q(assignments__stage=Stage.TESTING))
        inspectors = User.objects.inspectors()
        field.queryset = inspectors.annotate(in_testing=busy).order_by("name", "pk")
        if not inspectors.exists():
            field.help_text = _("The station has no inspector yet. Add one under staff accounts.")


class VariantTestsForm(forms.Form):
    def __init__(self, *args: Any, machine: Machine, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["tests"] = forms.MultipleChoiceField(
            label=_("Tests that its optional parts can affect"),
            choices=[(p.key, f"{p.clause} {p.label}") for p in coverage.nameable_tests(machine)],
            initial=machine.tests,
            required=False,
            widget=forms.CheckboxSelectMultiple,
        )
