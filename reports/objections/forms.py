from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from appraisal.applications.forms.steps import MAX_COMMENT_LENGTH
from fieldtests.book import Book

from . import responding, retesting
from .models import Outcome, Response


class AnswerForm(forms.Form):
    outcome = forms.ChoiceField(label=_("Outcome"), widget=forms.RadioSelect)
    text = forms.CharField(
        label=_("Written answer"),
        max_length=MAX_COMMENT_LENGTH,
        widget=forms.Textarea({"rows": 6}),
    )
    tests = forms.MultipleChoiceField(
        label=_("For a re-test, the tests to make again"),
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )
    day = forms.DateField(
        label=_("For a re-test, its day"),
        required=False,
        widget=forms.DateInput({"type": "date"}, format="%Y-%m-%d"),
    )

    def __init__(self, data: Any, objection: Response) -> None:
        super().__init__(data)
        possible = responding.outcomes(objection)
        self._offer("outcome", [(each.value, each.label) for each in possible])
        if Outcome.RETEST in possible:
            self._offer("tests", list(retesting.choices(Book(objection.application)).items()))
        else:
            del self.fields["tests"], self.fields["day"]

    def _offer(self, name: str, choices: list[Any]) -> None:
        field = self.fields[name]
        assert isinstance(field, forms.ChoiceField)
        field.choices = choices
