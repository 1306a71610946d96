"""A record: one appraisal's values, and its JSON form. docs/records.md describes the format."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from .instruments import Instrument
from .outline import Outline
from .outside import OutsideReport

COVERED, VARIANT = "covered", "variant"
Instruments = Mapping[str, Sequence[Instrument]]


@dataclass(frozen=True)
class Model:
    """A covered model or a variant. `tests` are the procedures named for a variant."""

    role: str
    values: Mapping[str, Any]
    tests: Sequence[str] = ()
    instruments: Instruments = field(default_factory=dict)


@dataclass(frozen=True)
class Record:
    """`values` maps each slot's path to its stored value. `instruments` are by procedure."""

    outline: Outline
    values: Mapping[str, Any]
    stopped: str = ""
    instruments: Instruments = field(default_factory=dict)
    external: Sequence[OutsideReport] = ()
    models: Sequence[Model] = ()

    def to_json(self) -> dict[str, Any]:
        data = {"outline": self.outline.key, "edition": self.outline.edition}
        more = {
            "stopped": self.stopped,
            "external": [report.to_json() for report in self.external],
            "models": [
                {"role": model.role, **self._machine(model), **_given({"tests": list(model.tests)})}
                for model in self.models
            ],
        }
        return data | self._machine(self) | _given(more)

    def digest(self) -> str:
        """SHA-256 of everything that the verdict depends on."""
        text = json.dumps(self.to_json(), sort_keys=True, separators=(",", ":"))
        return hashlib.sha256(text.encode()).hexdigest()

    def _machine(self, machine: Record | Model) -> dict[str, Any]:
        used = {key: [each.to_json() for each in v] for key, v in machine.instruments.items()}
        return nest(self.outline, machine.values) | _given({"instruments": _given(used)})


def _given(parts: dict[str, Any]) -> dict[str, Any]:
    return {key: part for key, part in parts.items() if part}


def nest(outline: Outline, stored: Mapping[str, Any]) -> dict[str, Any]:
    """Flat values as the record format's objects and lists, in the outline's order."""
    top: dict[str, Any] = {}
    for path in outline.slots:
        if stored.get(path) is not None:
            *parents, last = path.split(".")
            here = top
            for part in parents:
                here = here.setdefault(part, {})
            here[last] = [stored[path]]  # boxed, so that a value is never taken for a branch
    return _unbox(top)


def _unbox(branch: Any) -> Any:
    if isinstance(branch, list):
        return branch[0]
    if branch and all(key.isdigit() for key in branch):
        return [_unbox(branch.get(str(i), {})) for i in range(max(map(int, branch)) + 1)]
    return {key: _unbox(each) for key, each in branch.items()}
