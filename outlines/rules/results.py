"""What judging yields. Its JSON form is stored with each verdict, so keys are only ever added."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import StrEnum
from fractions import Fraction
from typing import Any

from .arithmetic import precise
from .labels import BLANK, Label


class Status(StrEnum):
    PASS = "pass"
    FAIL = "fail"
    INVALID = "invalid"
    MISSING = "missing"
    NOT_APPLICABLE = "not_applicable"
    INFO = "info"
    INCOMPLETE = "incomplete"  # of a section or a conclusion only

    @property
    def label(self) -> Label:
        return _STATUS_LABELS[self]

    @property
    def is_open(self) -> bool:
        """Whether the inspector still has work to do on it."""
        return self in (Status.INVALID, Status.MISSING, Status.INCOMPLETE)


_STATUS_LABELS = {
    Status.PASS: Label("符合", "Pass"),
    Status.FAIL: Label("不符合", "Fail"),
    Status.INVALID: Label("试验无效", "Invalid"),
    Status.MISSING: Label("缺少数据", "Missing"),
    Status.NOT_APPLICABLE: Label("不适用", "Not applicable"),
    Status.INFO: Label("仅记录", "Reported"),
    Status.INCOMPLETE: Label("未完成", "Incomplete"),
}


def overall(statuses: Iterable[Status]) -> Status:
    """Of a section or a conclusion. Nothing passes by default."""
    found = set(statuses)
    if Status.FAIL in found:
        return Status.FAIL
    if Status.PASS not in found or any(status.is_open for status in found):
        return Status.INCOMPLETE
    return Status.PASS


_TEXTS = ("label", "heading", "shown", "declared", "limit", "formula", "working", "reason")
_PLAIN = ("key", "section", "procedure", "clause", "number", "formula_number", "unit", "external")


@dataclass(slots=True)
class Result:
    """One rule's outcome.

    value: unrounded, in `unit`; text where the result is a class. shown: rounded for display,
    without the unit, or the findings in words. limit: the whole requirement, with its unit.
    low, high: the limit's ends. formula, working: one step on each line.
    missing: the paths that are still blank. external: taken from an accepted outside report.
    """

    key: str
    section: str
    procedure: str
    label: Label
    clause: str
    status: Status
    number: str = ""
    heading: Label = BLANK
    value: Fraction | str | None = None
    unit: str = ""
    shown: Label = BLANK
    declared: Label = BLANK
    limit: Label = BLANK
    low: Fraction | None = None
    high: Fraction | None = None
    formula_number: str = ""
    formula: Label = BLANK
    working: Label = BLANK
    reason: Label = BLANK
    warnings: list[Label] = field(default_factory=list)
    missing: tuple[str, ...] = ()
    external: bool = False

    @property
    def full_label(self) -> Label:
        return self.heading + " · " + self.label if self.heading else self.label

    def to_json(self) -> dict[str, Any]:
        is_number = isinstance(self.value, Fraction)
        return {
            "status": self.status.value,
            "value": precise(self.value) if isinstance(self.value, Fraction) else self.value,
            **{name: getattr(self, name) for name in _PLAIN},
            **{name: getattr(self, name).to_json() for name in _TEXTS},
            "warnings": [warning.to_json() for warning in self.warnings],
            "missing": list(self.missing),
            "exact": str(self.value) if is_number else None,
            "low": None if self.low is None else str(self.low),
            "high": None if self.high is None else str(self.high),
        }

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Result:
        plain: dict[str, Any] = {name: data[name] for name in _PLAIN}
        plain |= {name: Label.from_json(data[name]) for name in _TEXTS}
        return cls(
            status=Status(data["status"]),
            value=Fraction(data["exact"]) if data["exact"] else data["value"],
            low=Fraction(data["low"]) if data["low"] else None,
            high=Fraction(data["high"]) if data["high"] else None,
            warnings=[Label.from_json(each) for each in data["warnings"]],
            missing=tuple(data["missing"]),
            **plain,
        )


def _results_to_json(results: dict[str, Result]) -> dict[str, Any]:
    # PostgreSQL does not keep the order of an object's keys.
    return {key: each.to_json() | {"order": i} for i, (key, each) in enumerate(results.items())}


def _results_from_json(data: dict[str, Any]) -> dict[str, Result]:
    ordered = sorted(data.values(), key=lambda each: each["order"])
    return {each["key"]: Result.from_json(each) for each in ordered}


@dataclass
class ModelJudgement:
    """A covered model or a variant. `reasons` says why coverage is refused, if it is.

    `listed`: the report's conclusion extends to it, since it and the main model both passed.
    """

    role: str
    model: str
    conclusion: Status
    results: dict[str, Result]
    grounds: list[Label] = field(default_factory=list)
    reasons: list[Label] = field(default_factory=list)
    listed: bool = False

    def to_json(self) -> dict[str, Any]:
        return {
            "role": self.role,
            "model": self.model,
            "conclusion": self.conclusion.value,
            "listed": self.listed,
            "grounds": [each.to_json() for each in self.grounds],
            "reasons": [each.to_json() for each in self.reasons],
            "results": _results_to_json(self.results),
        }

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> ModelJudgement:
        return cls(
            data["role"],
            data["model"],
            Status(data["conclusion"]),
            _results_from_json(data["results"]),
            [Label.from_json(each) for each in data["grounds"]],
            [Label.from_json(each) for each in data["reasons"]],
            data["listed"],
        )


@dataclass
class Judgement:
    """`warnings` are about the declaration; each result carries its own."""

    outline: str
    edition: str
    results: dict[str, Result]
    models: list[ModelJudgement] = field(default_factory=list)
    warnings: list[Label] = field(default_factory=list)
    stopped: str = ""

    @property
    def sections(self) -> dict[str, Status]:
        found = defaultdict(set)
        for result in self.results.values():
            found[result.section].add(result.status)
        return {key: overall(statuses) for key, statuses in found.items()}

    @property
    def conclusion(self) -> Status:
        return overall(self.sections.values())

    @property
    def is_complete(self) -> bool:
        """Nothing is missing or invalid, and each further model has been decided."""
        statuses = [each.status for each in self.results.values()]
        return not any(each.is_open for each in statuses + [m.conclusion for m in self.models])

    @property
    def is_reportable(self) -> bool:
        """Complete, or failed and stopped for a stated reason."""
        return self.is_complete or (self.conclusion is Status.FAIL and bool(self.stopped.strip()))

    def of_section(self, key: str) -> list[Result]:
        return [result for result in self.results.values() if result.section == key]

    def of_procedure(self, key: str) -> list[Result]:
        return [result for result in self.results.values() if result.procedure == key]

    def to_json(self) -> dict[str, Any]:
        return {
            "conclusion": self.conclusion.value,
            "sections": {key: status.value for key, status in self.sections.items()},
            "results": _results_to_json(self.results),
            "outline": self.outline,
            "edition": self.edition,
            "models": [model.to_json() for model in self.models],
            "warnings": [warning.to_json() for warning in self.warnings],
            "stopped": self.stopped,
        }

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Judgement:
        return cls(
            data["outline"],
            data["edition"],
            _results_from_json(data["results"]),
            [ModelJudgement.from_json(each) for each in data["models"]],
            [Label.from_json(each) for each in data["warnings"]],
            data["stopped"],
        )
