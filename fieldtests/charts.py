"""Which strip charts a procedure's page draws: each series against the limit that it faces.

An end of a limit is {"path": a slot or None, "plus": a number}: that slot's value plus the number.
"""

from fractions import Fraction
from functools import cache
from typing import Any

from outlines.rules import Field, Procedure
from outlines.rules.expressions import Apply, Const, Expr
from outlines.rules.rule import Rule

SIDES = {"le": "high", "lt": "high", "ge": "low", "gt": "low"}


@cache
def of(procedure: Procedure) -> list[dict[str, Any]]:
    series = dict.fromkeys(s.field for s in procedure.slots if s.kind.name == "series")
    return [
        {
            "label": field.label.to_json(),
            "unit": field.kind.unit,
            "paths": [slot.path for slot in procedure.slots if slot.field is field],
            **_limit(field, [rule for rule in procedure.rules if field in rule.fields]),
        }
        for field in series
    ]


def _limit(series: Field, rules: list[Rule]) -> dict[str, Any]:
    """What each reading is held against; failing that, the limit of a result in the same unit."""
    ends: dict[str, Any] = {}
    for part in (part for rule in rules for test in rule.tests for part in test.walk()):
        if isinstance(part, Apply) and part.name in SIDES:
            ends = _compared(series, SIDES[part.name], *part.operands) | ends
    alike = [rule.key for rule in rules if rule.limit and rule.unit == series.kind.unit]
    return ends or ({"rule": alike[0]} if alike else {})


def _compared(series: Field, side: str, left: Expr, right: Expr) -> dict[str, Any]:
    if left is series and (end := _end(right)):
        return {side: end}
    match left, right:
        case Apply(name="abs", operands=[Apply(name="subtract", operands=[reading, centre])]), Const(
            value=Fraction() as width
        ) if reading is series and (end := _end(centre)):
            offsets = {"low": -float(width), "high": float(width)}
            return {name: end | {"plus": end["plus"] + offset} for name, offset in offsets.items()}
    return {}


def _end(expression: Expr) -> dict[str, Any] | None:
    if isinstance(expression, Const) and isinstance(expression.value, Fraction):
        return {"path": None, "plus": float(expression.value)}
    if isinstance(expression, Field) and expression.depth == 0:
        return {"path": expression.path, "plus": 0}
    return None
