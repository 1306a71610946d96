"""A digest of all that can change an edition's verdicts. Wording and warnings are left out."""

import hashlib
from dataclasses import fields, is_dataclass
from fractions import Fraction
from functools import cache
from typing import Any

from .coverage import OfMain
from .expressions import Apply, AsRecorded, Circumstance, Const, Expr, Term
from .fields import Field, Repeat
from .labels import Label
from .outline import Outline
from .rule import Rule
from .statements import Condition, Scope

#: Raise it with a change to the core that can alter a verdict though no declaration changes.
CORE = 2

_DECIDING = (
    "section",
    "scopes",
    "waivable",
    "conditions",
    "under",
    "needs",
    "value",
    "limit",
    "demands",
)
_WORDING = ("usual", "aliases", "multiline", "label")


def fingerprint(outline: Outline) -> str:
    return _digest(
        [
            CORE,
            {key: _rule(rule) for key, rule in outline.rules.items()},
            {path: slot.field for path, slot in outline.slots.items()},
            {document.key: document.required for document in outline.documents},
            list(outline.outside_forms),
            outline.coverage,
            outline.accuracy,
        ]
    )


def _rule(rule: Rule) -> dict[str, Any]:
    return {name: getattr(rule, name) for name in _DECIDING}


def _digest(part: Any) -> str:
    return hashlib.sha256(repr(_plain(part)).encode()).hexdigest()[:16]


def _plain(part: Any) -> Any:
    if isinstance(part, Expr):
        return _expression(part)
    if isinstance(part, Condition | Scope):
        return _plain(part.test)
    if isinstance(part, Label):
        return None
    if isinstance(part, dict):
        return sorted((key, _plain(each)) for key, each in part.items())
    if isinstance(part, list | tuple | frozenset):
        return sorted(part) if isinstance(part, frozenset) else [_plain(each) for each in part]
    if is_dataclass(part):
        # What stands at its default is left out, so that the core can gain options.
        given = {f.name: v for f in fields(part) if (v := getattr(part, f.name)) != f.default}
        return _plain({name: value for name, value in given.items() if name not in _WORDING})
    return str(part) if isinstance(part, Fraction) else part


@cache
def _expression(part: Expr) -> str:
    if isinstance(part, Circumstance):
        return _digest(part.path)
    if isinstance(part, AsRecorded):
        return _digest(["as recorded", part.value])
    if isinstance(part, Term):
        return _expression(part.value)
    if isinstance(part, Apply):
        return _digest([part.name, *part.operands])
    if isinstance(part, Const):
        return _digest(part.value)
    if isinstance(part, OfMain):
        return _digest(["main", part.inner])
    assert isinstance(part, Field)
    times = part.parent.count if isinstance(part.parent, Repeat) else None
    measured = [part.measured, part.accuracy, part.quantity]
    kind = [column.key for column in part.columns] or part.kind
    return _digest([part.path, part.kind.name, kind, part.applies, part.optional, times, measured])
