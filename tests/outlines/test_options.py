"""The types by which mypy checks forwarded options name what their receivers take."""

from inspect import Parameter, signature
from typing import get_type_hints

import pytest

from outlines.rules import Check, Field, Item, Procedure, Rule, conditions_page
from outlines.rules.checklist import CheckOptions
from outlines.rules.fields import FieldOptions, ReadingOptions
from outlines.rules.items import ItemOptions
from outlines.rules.procedures import ProcedureOptions, SiteOptions
from outlines.rules.rule import CheckRuleOptions, ConditionsOptions, RuleOptions

SET_BY_A_CHECK = ["procedure", "heading", "waiver", "absence"]


def keywords(receiver):
    """The type of each keyword-only parameter."""
    types = get_type_hints(receiver.__init__ if isinstance(receiver, type) else receiver)
    return {
        name: types[name]
        for name, each in signature(receiver).parameters.items()
        if each.kind is Parameter.KEYWORD_ONLY
    }


@pytest.mark.parametrize(
    ("options", "receivers", "left_out"),
    [
        (RuleOptions, [Rule], ["procedure"]),
        (ConditionsOptions, [Rule], ["procedure", "conditions"]),
        (CheckRuleOptions, [Rule], [*SET_BY_A_CHECK, "scopes"]),
        (CheckOptions, [Rule, Check], SET_BY_A_CHECK),
        (FieldOptions, [Field], []),
        (ReadingOptions, [Field], ["measured"]),
        (ItemOptions, [Field, Item], []),
        (ProcedureOptions, [Procedure], ["fields"]),
        (
            SiteOptions,
            [Procedure, conditions_page],
            ["fields", "section", "method", "confirmations"],
        ),
    ],
)
def test_options_have_the_names_and_types_of_what_receives_them(options, receivers, left_out):
    taken = {name: type_ for each in receivers for name, type_ in keywords(each).items()}
    assert get_type_hints(options) == {k: v for k, v in taken.items() if k not in left_out}
