"""A machine's spec table, line by line, as the pages show it."""

from dataclasses import dataclass
from functools import cache
from typing import Any

from django.forms import BoundField
from django.utils.translation import gettext as _

from outlines.rules.expressions import NEVER
from outlines.rules.fields import fields_of
from outlines.rules.gaps import Gap
from outlines.rules.labels import Label
from outlines.rules.spec import Item, Spec

from .models import Machine


@dataclass
class Line:
    """`optional`: "/" is an answer. `implied`: the table shows that a blank means the same.

    `premature`: it is blank, and so is a row that decides whether it applies.
    `contradicts`: it is shown though it may not apply, so that it can be cleared.
    """

    item: Item
    number: str
    heading: Label
    stored: Any
    asked: bool
    optional: bool
    implied: bool
    premature: bool
    field: BoundField | None = None
    contradicts: bool = False

    @property
    def path(self) -> str:
        return self.item.path

    @property
    def classes(self) -> str:
        """A row is unlikely if other rows speak against it, as a diesel does against a battery."""
        states = {
            "is-optional": self.optional,
            "is-implied": self.implied,
            "is-contradicted": self.contradicts,
            "is-unlikely": self.premature or (self.implied and self.item.expected is not NEVER),
        }
        return " ".join(["spec-row", *(name for name, holds in states.items() if holds)])

    @property
    def label(self) -> Label:
        return Label(" · ").join(filter(None, [self.item.heading, self.item.label]))

    @property
    def shown(self) -> str:
        if self.stored is None:
            return "/" if self.implied else _("Not filled in")
        return str(self.item.kind.describe(self.stored))


def lines(machine: Machine) -> list[Line]:
    spec, stored = machine.application.outline.spec, machine.spec.values
    values, result = spec.read(stored), list[Line]()
    against = {item for each in spec.contradictions(stored) for item in each.items}
    for item in _in_order_of_asking(spec):
        continues = bool(result) and result[-1].item.row == item.row
        result.append(
            Line(
                item,
                number="" if continues else str(item.row or ""),
                heading=item.group
                or (result[-1].heading if result and not item.row else item.group),
                stored=stored.get(item.path),
                asked=item.asked(values) or (item in against and item.path in stored),
                contradicts=item in against and item.path in stored,
                optional=values.of(item.optional) is True,
                implied=stored.get(item.path) is None and values.of(item.fitted) is False,
                premature=item.path not in stored and isinstance(values.of(item.applies), Gap),
            )
        )
    return result


@cache
def _in_order_of_asking(spec: Spec) -> list[Item]:
    """The table's order. A question apart from its rows comes before the first that it decides."""
    ordered: dict[Item, None] = {}
    for item in spec.items:
        deciding = fields_of(item.applies, item.optional, item.expected)
        for each in [*(each for each in spec.items if not each.row and each in deciding), item]:
            ordered |= dict.fromkeys([each] if each.other_text is None else [each, each.other_text])
    return list(ordered)
