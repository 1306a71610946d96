"""Finds what is wrong with an outline's declaration, before it can misjudge anything."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from fractions import Fraction
from graphlib import CycleError, TopologicalSorter
from string import Formatter

from .expressions import Apply, Const, Expr, Term, Values
from .fields import Field, Repeat, fields_of
from .instruments import QUANTITIES
from .kinds import Choice
from .labels import Label
from .limits import Limit
from .outline import Outline, Section
from .procedures import Procedure
from .rule import Rule
from .units import UNITS


def problems(outline: Outline) -> list[str]:
    """Each one names the place and the fault."""
    fields = _fields(outline)
    found = [*_cycles(outline, fields), *_structure(outline, fields), *_labels(outline, fields)]
    for rule in (rule for page in outline.pages for rule in page.rules):
        found += [f"rule {rule.key}: {problem}" for problem in _rule(rule, outline, fields)]
    others = [each for field in fields for each in (field.applies, field.optional)]
    others += [document.required for document in outline.documents]
    others += [caution.test for caution in outline.spec.cautions]
    others += [test for each in outline.spec.contradicting for test in each.tests]
    found += _expressions(others, fields)
    return list(dict.fromkeys(found))


def _fields(outline: Outline) -> dict[Field, None]:
    slots = [*outline.spec.slots, *(slot for page in outline.pages for slot in page.slots)]
    return dict.fromkeys(each for slot in slots for each in (slot.field, *slot.field.columns))


def _twice(keys: Iterable[str]) -> list[str]:
    return [key for key, times in Counter(keys).items() if times > 1]


def _structure(outline: Outline, fields: dict[Field, None]) -> Iterator[str]:
    rules = [rule for page in outline.pages for rule in page.rules]
    named = {
        "rule": [rule.key for rule in rules],
        "procedure": [page.key for page in outline.pages],
        "field": [field.path for field in fields],
        "document": [document.key for document in outline.documents],
    }
    for what, keys in named.items():
        yield from (f"{what} {key} is declared twice" for key in _twice(keys))
    for path in (outline.spec.name_path, outline.spec.model_path):
        if path not in outline.slots:
            yield f"the spec table has no {path}"
    for section in outline.sections.values():
        if not any(rule.is_judged for rule in section.rules):
            yield f"section {section.key} has no rule that can fail"
    for page in outline.pages:
        if not page.rules:
            yield f"procedure {page.key} has no rule"
    for field in fields:
        if field.kind.unit not in UNITS:
            yield f"field {field.path} has the unknown unit {field.kind.unit!r}"
    for quantity in [row.quantity for row in outline.accuracy] + [f.quantity for f in fields]:
        if quantity and quantity not in QUANTITIES:
            yield f"unknown quantity {quantity!r}"
    for ground in outline.coverage.grounds if outline.coverage else ():
        unknown = set(ground.tests) - set(outline.procedures)
        yield from (f"ground {ground.clause} names the unknown procedure {key}" for key in unknown)
        unknown = set(ground.checks) - set(outline.rules)
        yield from (f"ground {ground.clause} names the unknown rule {key}" for key in unknown)


def _labels(outline: Outline, fields: dict[Field, None]) -> Iterator[str]:
    labels: list[tuple[str, Label]] = [
        ("the outline", outline.title),
        ("the outline", outline.scope),
    ]
    labels += [(f"field {field.path}", field.label) for field in fields]
    labels += [(f"document {each.key}", each.label) for each in outline.documents]
    cited: list[tuple[str, Section | Procedure | Rule]] = [("section", s) for s in outline.parts]
    cited += [("procedure", page) for page in outline.pages]
    cited += [("rule", rule) for page in outline.pages for rule in page.rules]
    for what, part in cited:
        labels.append((f"{what} {part.key}", part.label))
        if not part.clause:
            yield f"{what} {part.key} has no clause"
    for field in fields:
        if isinstance(field.kind, Choice):
            labels += [(f"option {k} of {field.path}", v) for k, v in field.kind.options.items()]
        if isinstance(field.parent, Repeat):
            labels.append((f"repeat {field.parent.path}", field.parent.label))
    for place, label in labels:
        if not (isinstance(label, Label) and label.zh and label.en) or _is_chinese(label.en):
            yield f"{place} lacks a label in Chinese or in English"


def _is_chinese(text: str) -> bool:
    return bool(text) and sum("\u4e00" <= char <= "\u9fff" for char in text) > len(text) / 2


def _rule(rule: Rule, outline: Outline, fields: dict[Field, None]) -> Iterator[str]:
    if rule.section not in outline.sections:
        yield f"unknown section {rule.section}"
    yield from (f"under the unknown rule {key}" for key in rule.under if key not in outline.rules)
    if rule.value is None and not (rule.demands or rule.conditions or rule.needs):
        yield "nothing to judge or report"
    if rule.limit is not None and rule.value is None:
        yield "a limit, but no value"
    yield from _expressions(rule.expressions, fields)
    conditions = (*rule.conditions, *rule.demands, *rule.cautions)
    for condition in conditions:
        for statement in (condition.requirement, condition.broken):
            texts = statement.text.zh + statement.text.en
            unfilled = {name for _, name, _, _ in Formatter().parse(texts) if name}
            yield from (f"nothing fills {{{name}}}" for name in unfilled - set(statement.parts))
    for limit in filter(None, (rule.limit, *(condition.limit for condition in conditions))):
        if _cannot_be_met(limit):
            yield "a limit that no value can meet"
    is_share = rule.value is not None and _is_share(rule.value)
    if is_share and rule.limit and any(not 0 <= end <= 100 for end in _ends(rule.limit).values()):
        yield "a limit outside 0% to 100% on a share of a whole"


def _is_share(value: Expr) -> bool:
    if isinstance(value, Term) or (isinstance(value, Apply) and value.name == "mean"):
        return _is_share(value.operands[0])
    return isinstance(value, Apply) and value.name == "percent"


def _ends(limit: Limit) -> dict[str, Fraction]:
    """Those that are the same for every machine."""
    fixed = {name: end for name, end in limit.bounds.items() if not fields_of(end)}
    return {name: Values({}).of(end) for name, end in fixed.items()}


def _cannot_be_met(limit: Limit) -> bool:
    ends = _ends(limit)
    return len(ends) == 2 and (
        ends["low"] >= ends["high"] if limit.strict else ends["low"] > ends["high"]
    )


def _expressions(expressions: Iterable[Expr], fields: dict[Field, None]) -> Iterator[str]:
    for part in {part: None for expression in expressions for part in expression.walk()}:
        if isinstance(part, Field) and part not in fields:
            yield f"reads the unknown key {part.path}, which is on no page and in no table"
        if isinstance(part, Apply) and part.name in ("is", "has"):
            named, subject = part.operands
            if isinstance(named, Const) and isinstance(subject, Field):
                known = subject.kind.options if isinstance(subject.kind, Choice) else {}
                for key in sorted(named.value - set(known)):
                    yield f"{subject.path} has no option with the unknown key {key}"
                if (subject.kind.name == "choices") != (part.name == "has"):
                    yield f"{subject.path}: is_() is for one choice, and has() for several"


def _cycles(outline: Outline, fields: dict[Field, None]) -> Iterator[str]:
    under = {rule.key: rule.under for page in outline.pages for rule in page.rules}
    asked = {f.path: [g.path for g in fields_of(f.applies, f.optional)] for f in fields}
    for graph in (under, asked):
        try:
            TopologicalSorter(graph).prepare()
        except CycleError as error:
            yield "a cycle: " + " → ".join(error.args[1])
