"""Covered models (机型涵盖): whether one spec table may be covered by another."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from .expressions import Circumstance, Expr, Values
from .gaps import Gap, gaps_in
from .items import Item
from .labels import COMMA, Label
from .operations import OPERATIONS
from .spec import Spec
from .statements import Condition


class OfMain(Expr):
    def __init__(self, inner: Expr) -> None:
        self.inner, self.depth = inner, inner.depth

    def compute(self, values: Values) -> Any:
        assert values.main is not None
        return values.main.of(self.inner)


def of_main(expression: Expr) -> Expr:
    """In a ground's conditions, the main model's value; a bare item is the covered model's."""
    return OfMain(expression)


@dataclass(frozen=True, eq=False)
class Ground:
    """A difference that the outline allows.

    It is in use when one of its `items` differs; its `conditions` must then hold, and the covered
    model takes its `tests` (procedure keys). `alone`: it cannot be combined with another.
    `checks`: the keys of single rules that it must have answered by the time of handing in.
    `follows`: the rows that may differ too, when the item does.
    `in_use`: true on the covered model's pages, for a question that only this ground asks.
    """

    clause: str
    label: Label
    items: Sequence[Item]
    conditions: Sequence[Condition]
    tests: Sequence[str] = ()
    alone: bool = False
    checks: Sequence[str] = ()
    follows: Sequence[tuple[Item, Sequence[Item]]] = ()
    in_use: Circumstance | None = None

    def allows(self, differences: Sequence[Item]) -> list[Item]:
        following = (each for item, rows in self.follows if item in differences for each in rows)
        return [*self.items, *following]


@dataclass(frozen=True)
class CoverageDecision:
    """`reasons` is empty exactly when coverage is allowed. `tests` are procedure keys."""

    reasons: list[Label]
    grounds: list[Ground]
    differences: list[Item]
    tests: list[str]

    @property
    def allowed(self) -> bool:
        return not self.reasons


INCOMPLETE = Label(
    "两份产品规格表填写完整后才能判断是否可以涵盖。",
    "Both spec tables must be complete before coverage can be decided.",
)
SAME_MODEL = Label(
    "涵盖机型的型号应与主机型不同。", "A covered model needs a model code of its own."
)
NO_GROUND = Label(
    "与主机型相比，没有大纲允许涵盖的差异。",
    "It does not differ from the main model in any way that the outline covers.",
)
BLOCKED = Label(
    "以下项目与主机型不同，不在大纲 {clause} 允许的范围内：{items}。",
    "These differ from the main model, which clause {clause} does not allow: {items}.",
)
NOT_ALONE = Label(
    "按 {clause} 涵盖时，其余配置应与主机型相同。",
    "Under {clause}, everything else must be the same as on the main model.",
)


@dataclass(frozen=True, eq=False)
class Coverage:
    clause: str
    grounds: Sequence[Ground]

    def decide(
        self, spec: Spec, main: Mapping[str, Any], covered: Mapping[str, Any]
    ) -> CoverageDecision:
        main_values = spec.read(main)
        values = Values(spec.read(covered).by_path, main_values)
        differing = [item for item in spec.items if _differs(spec, item, values, main_values)]
        names = (spec.name_path, spec.model_path)
        differences = [item for item in differing if item.path not in names]
        grounds = [each for each in self.grounds if not set(each.items).isdisjoint(differences)]
        items = [item for ground in grounds for item in ground.allows(differences)]
        allowed = {each for item in items for each in (item, item.other_text)}
        conditions = [condition for ground in grounds for condition in ground.conditions]

        reasons = [c.broken.filled(values) for c in conditions if values.of(c.test) is False]
        if blocking := [item.label for item in differences if item not in allowed]:
            reasons.append(BLOCKED.format(clause=self.clause, items=COMMA.join(blocking)))
        if len(grounds) > 1:
            reasons += [NOT_ALONE.format(clause=each.clause) for each in grounds if each.alone]
        undecided = any(isinstance(values.of(each.test), Gap) for each in conditions)
        if undecided or spec.lacking(main) or spec.lacking(covered):
            reasons.append(INCOMPLETE)
        elif not differences:
            reasons.append(NO_GROUND)
        elif all(item.path != spec.model_path for item in differing):
            reasons.append(SAME_MODEL)
        tests = list(dict.fromkeys(test for ground in grounds for test in ground.tests))
        return CoverageDecision(reasons, grounds, differences, tests)


def _differs(spec: Spec, item: Item, covered: Values, main: Values) -> bool:
    sides = [spec.standing(item, covered), spec.standing(item, main)]
    if any(not gap.absent for gap in gaps_in(sides)):
        return False  # a blank makes the table incomplete instead
    return OPERATIONS["matches"].compute(*sides, Fraction(0)) is False
