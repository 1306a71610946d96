import pytest
from django import forms
from django.forms.renderers import DjangoTemplates
from django.utils.translation import gettext_lazy
from pytest_django.asserts import assertHTMLEqual

from appraisal.rendering import FormRenderer

MARKUP = '"><b>a&b</b>'
ATTRIBUTES = {"id": "x", "class": "a b", "required": True, "disabled": False, "title": MARKUP}
CHOICES = [("", "—"), (MARKUP, MARKUP), (1, 1.5), ("2", gettext_lazy("Save"))]


@pytest.mark.parametrize(
    "widget",
    [
        forms.TextInput(),
        forms.NumberInput(),
        forms.DateInput(),
        forms.HiddenInput(),
        forms.CheckboxInput(),
        forms.Select(choices=CHOICES),
        forms.SelectMultiple(choices=CHOICES),
        forms.Select(choices=[(MARKUP, CHOICES)]),
        forms.RadioSelect(choices=CHOICES),
        forms.CheckboxSelectMultiple(choices=CHOICES),
        forms.RadioSelect(choices=[(MARKUP, CHOICES)]),
    ],
    ids=lambda widget: type(widget).__name__,
)
def test_a_widgets_markup_is_djangos_own(widget):
    ours, djangos = FormRenderer(), DjangoTemplates()
    for value in (None, "", 0, 1, MARKUP, [MARKUP, "2"]):
        for attributes in ({}, ATTRIBUTES):
            given = (MARKUP, value, attributes)
            assertHTMLEqual(widget.render(*given, ours), widget.render(*given, djangos))
