"""An outline as JSON, for the evaluator in static/outlines. It holds no rule of its own.

Expressions are listed once each in `nodes`, innermost first, and named elsewhere by their index.
"""

from __future__ import annotations

from dataclasses import asdict
from dataclasses import fields as dataclass_fields
from fractions import Fraction
from typing import Any

from . import instruments, outside, slips, typed
from .deciding import MOST_NAMED, PHRASES, slot_name
from .expressions import AT_HAND_IN, Apply, AsRecorded, Circumstance, Const, Expr, Term
from .fields import Field, Repeat, Rows, Table
from .kinds import PROBLEMS, Choice, Kind, Series, YesNo
from .labels import COLON, COMMA, SEMICOLON, SENTENCES, Label
from .limits import Limit
from .operations import IMPOSSIBLE
from .outline import Outline
from .procedures import MADE_ON, Procedure, first_date
from .rule import Rule
from .spec import Observed
from .statements import Condition, Statement
from .units import HORSEPOWER, UNITS

FORMAT = 1


def export(outline: Outline, language: str | None = "zh") -> dict[str, Any]:
    """With every text in one language."""
    return _Exporter(outline, language).outline()


class _Exporter:
    def __init__(self, outline: Outline, language: str | None) -> None:
        self.source, self.language = outline, language
        self.nodes: list[dict[str, Any]] = []
        self.indexes: dict[Expr, int] = {}
        self.written: dict[object, int] = {}

    def outline(self) -> dict[str, Any]:
        source = self.source
        charts = _charts(source)
        slots = {
            path: {
                "field": self.node(slot.field),
                "name": slot_name(slot),
                "kind": self.kind(slot.kind),
                "chart": self.limit(charts.get(slot.field)),
            }
            for path, slot in source.slots.items()
        }
        exported = {
            "format": FORMAT,
            "outline": source.key,
            "edition": source.edition,
            "slots": slots,
            "procedures": {page.key: self.procedure(page) for page in source.pages},
            "rules": [self.rule(rule) for rule in source.rules.values()],
            "instruments": self.instruments(),
            "outside": {key: self.outside(key) for key in source.outside_forms},
            "nodes": self.nodes,
            **_LANGUAGE,
        }
        return self.plain(exported)

    def plain(self, value: Any) -> Any:
        if isinstance(value, dict):
            return {key: self.plain(each) for key, each in value.items()}
        if isinstance(value, list | tuple):
            return [self.plain(each) for each in value]
        return value.text(self.language) if isinstance(value, Label) else value

    def procedure(self, page: Procedure) -> dict[str, Any]:
        return {
            "label": page.label,
            "scopes": [self.node(scope.test) for scope in page.scopes],
            "slots": [slot.path for slot in page.slots],
            "measured": [self.measured(each, page) for each in page.measured],
            "tested_on": self.node_if(self.source.date_of(page)),
        }

    def measured(self, field: Field, page: Procedure) -> dict[str, Any]:
        """`paths` are the cells that hold its readings."""
        return {
            "field": self.node(field),
            "quantity": instruments.quantity_of(field),
            "row": field.accuracy,
            "declared": self.node(field.item) if isinstance(field, Observed) else None,
            "paths": [s.path for s in page.slots if field in (s.field, *s.field.columns)],
        }

    def instruments(self) -> dict[str, Any]:
        return {
            "quantities": {key: each._asdict() for key, each in instruments.QUANTITIES.items()},
            "table": [asdict(row) for row in self.source.accuracy],
            "made_on": self.node_if(first_date(MADE_ON, self.source.pages)),
        }

    def outside(self, section: str) -> dict[str, Any]:
        """What an outside report gives, and the station's `readings` that it stands in for."""
        form, rules = self.source.outside_forms[section], self.source.sections[section].rules
        return {
            "rules": {key: self.rule(rule) | {"watched": []} for key, rule in form.rules.items()},
            "names": {path: slot_name(slot) for path, slot in form.slots.items()},
            "readings": sorted({field.path for rule in rules for field in rule.readings}),
            "by_declaration": [
                rule.key for rule in rules if all(f.path.startswith("spec.") for f in rule.fields)
            ],
        }

    def rule(self, rule: Rule) -> dict[str, Any]:
        same = ("key", "label", "full_label", "section", "procedure", "unit", "places", "options")
        return {
            **{name: getattr(rule, name) for name in (*same, "under", "secondary", "is_judged")},
            "scopes": [{"test": self.node(s.test), "reason": s.reason} for s in rule.scopes],
            **{
                name: self.node_if(getattr(rule, name))
                for name in ("waiver", "value", "within_limit", "declared", "has_readings")
            },
            "waivable": rule.waivable
            and {
                "reasons": [self.node(each) for each in rule.waivable.reasons],
                "shown": self.node(rule.waivable.shown),
            },
            **{
                name: [self.condition(each) for each in getattr(rule, name)]
                for name in ("conditions", "demands")
            },
            "cautions": [self.caution(each) for each in rule.warnings],
            "states": "conditions" if rule.stated is rule.conditions else "demands",
            "needs": [self.node(each) for each in rule.needs],
            "measured": [self.node(each) for each in rule.fields if each.measured],
            "shows": [self.node(each) for each in rule.shows],
            "watched": [self.node(each) for each in self.source.watched[rule.key]],
            "limit": self.limit(rule.limit),
            "missed_statement": rule.missed_statement and self.sentence(rule.missed_statement),
            "limit_statement": rule.limit_statement and self.statement(rule.limit_statement),
        }

    def limit(self, limit: Limit | None) -> dict[str, int] | None:
        if limit is None:
            return None
        return {name: self.node(end) for name, end in limit.bounds.items()}

    def caution(self, condition: Condition) -> dict[str, Any]:
        return {"test": self.node(condition.test), "broken": self.sentence(condition.broken)}

    def condition(self, condition: Condition) -> dict[str, Any]:
        return self.caution(condition) | {
            "only_if": self.node(condition.only_if),
            "requirement": self.statement(condition.requirement),
        }

    def sentence(self, statement: Statement) -> dict[str, Any]:
        """A statement that is only ever worded for one machine."""
        if not statement.parts:
            return {"text": statement.general}
        parts = {name: self.node(part) for name, part in statement.parts.items()}
        return {"text": statement.text, "parts": parts}

    def statement(self, statement: Statement) -> dict[str, Any]:
        return self.sentence(statement) | (
            {"general": statement.general} if statement.parts else {}
        )

    def node(self, expression: Expr) -> int:
        if expression not in self.indexes:
            described = self._describe(expression)
            # A formula that was written twice is sent, and computed, once.
            same = expression if isinstance(expression, Field | Term) else repr(described)
            self.indexes[expression] = self.written.setdefault(same, len(self.nodes))
            if self.indexes[expression] == len(self.nodes):
                self.nodes.append(described)
        return self.indexes[expression]

    def node_if(self, expression: Expr | None) -> int | None:
        return None if expression is None else self.node(expression)

    def _describe(self, node: Expr) -> dict[str, Any]:
        if isinstance(node, Apply):
            return {
                "op": node.name,
                "of": [self.node(x) for x in node.operands],
                "depth": node.depth,
            }
        if isinstance(node, Circumstance):
            return {"circumstance": node.path}
        if isinstance(node, AsRecorded):
            return {"literal": self.node(node.value)}
        if isinstance(node, Term):
            return {"term": self.node(node.value), "label": node.label, "unit": node.unit}
        if isinstance(node, Field):
            return self._field(node)
        assert isinstance(node, Const), f"{type(node).__name__} cannot be exported"
        if isinstance(node.value, Fraction):
            return {"number": str(node.value)}
        return (
            {"set": sorted(node.value)} if isinstance(node.value, frozenset) else {"is": node.value}
        )

    def _field(self, field: Field) -> dict[str, Any]:
        described = {
            "path": field.path,
            "key": field.key,
            "label": field.label,
            "kind": self.kind(field.kind),
            "applies": self.node(field.applies),
            "optional": self.node(field.optional),
            "neighbours": slips.has_neighbours(field),
        }
        if isinstance(field.parent, Repeat):
            repeat = field.parent
            described["repeat"] = {
                "path": repeat.path,
                "count": repeat.count,
                "label": repeat.label,
            }
        elif isinstance(field.parent, Table):
            described["table"] = self.node(field.parent)
        return described

    def kind(self, kind: Any) -> dict[str, Any]:
        described = {each.name: getattr(kind, each.name) for each in dataclass_fields(kind)}
        described = {
            key: self.kind(v) if isinstance(v, Kind) else v for key, v in described.items()
        }
        if isinstance(kind, Rows):
            described["columns"] = [
                {"key": c.key, "label": c.label, "kind": self.kind(c.kind)} for c in kind.columns
            ]
        elif isinstance(kind, Choice):
            # A list, since PostgreSQL and JavaScript may each reorder an object's keys.
            described = {"options": list(kind.options.items()), "names": kind.names()}
            described["slash_means"] = kind.slash_means
        elif isinstance(kind, YesNo):
            described["names"] = kind.names()
        return described | {"name": kind.name, "unit": kind.unit}


def _charts(outline: Outline) -> dict[Field, Limit]:
    """The limit to draw behind each series: the first that bounds it in its own unit."""
    charts: dict[Field, Limit] = {}
    for rule in outline.rules.values():
        for field in rule.fields:
            if not isinstance(field.kind, Series) or field.path.startswith(("spec.", "observed.")):
                continue
            own = (c.limit for c in rule.conditions if c.quantity is field)
            is_judged = rule.unit == field.kind.unit and field in rule.readings
            of_result = rule.limit if is_judged else None
            if limit := field.band_of_each or next(own, None) or of_result:
                charts.setdefault(field, limit)
    return charts


_LANGUAGE = {
    "units": [
        {
            "symbol": u.symbol,
            "dimension": u.dimension,
            "size": str(u.size),
            "spellings": u.spellings,
        }
        for u in UNITS.values()
    ],
    "horsepower": HORSEPOWER,
    "at_hand_in": AT_HAND_IN.path,
    "most_named": MOST_NAMED,
    "outlier_factor": slips.OUTLIER_FACTOR,
    "refusals": typed.REFUSALS,
    "words": {
        **PHRASES,
        **PROBLEMS,
        **IMPOSSIBLE,
        "unusual": slips.UNUSUAL,
        "outlier": slips.OUTLIER,
        "expired": instruments.EXPIRED,
        "unfit": instruments.UNFIT,
        "coarse": instruments.COARSE,
        "too_early": instruments.TOO_EARLY,
        "undated": instruments.UNDATED,
        "unnamed": instruments.UNNAMED,
        "disagrees": outside.DISAGREES,
        "not_measured": outside.NOT_MEASURED,
        "unreadable": typed.UNREADABLE,
        "comma": COMMA,
        "semicolon": SEMICOLON,
        "colon": COLON,
        "space": SENTENCES,
        "yes": Label("是", "yes"),
        "no": Label("否", "no"),
        "none": Label("无", "None"),
    },
}
