"""Accepted outside reports (采信): their results, judged against the outline's own limits."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from .checklist import MET
from .fields import Field, Slot, fields_of
from .kinds import Number
from .labels import SEMICOLON, Label
from .rule import Rule
from .statements import Condition

DISAGREES = Label(
    "采信的外部报告中此项不符合。本站已自行测定，以本站的结果为准。外部报告：",
    "The station measured this, so its own result stands. The accepted outside report fails it:",
)
NOT_MEASURED = Label(
    "本部分采信外部报告，本站未测此项。",
    "An outside report was accepted for this section; the station did not measure this.",
)


@dataclass(frozen=True)
class OutsideReport:
    """`results` maps the paths of `OutsideForm.slots` to their stored values."""

    section: str
    issuer: str
    qualification: str
    number: str
    results: Mapping[str, Any]

    def to_json(self) -> dict[str, Any]:
        facts = {
            key: getattr(self, key) for key in ("section", "issuer", "qualification", "number")
        }
        return facts | {"results": dict(self.results)}


class OutsideForm:
    """What an outside report must give for one section: `rules` by key, and their `slots`."""

    def __init__(self, rules: Iterable[Rule], slots: Mapping[str, Slot]) -> None:
        self.rules = {rule.key: _as_reported(rule) for rule in rules if rule.is_judged}
        self.slots_by_rule: dict[str, list[Slot]] = {}
        for key, rule in self.rules.items():
            waivers = [] if rule.waiver is None else [rule.waiver]
            fields = fields_of(*(scope.test for scope in rule.scopes), *rule.tests, *waivers)
            self.slots_by_rule[key] = [
                slots.get(field.path) or Slot(field.path, field)
                for field in fields
                if not field.path.startswith("spec.")
            ]
        self.slots = {slot.path: slot for each in self.slots_by_rule.values() for slot in each}


def _as_reported(rule: Rule) -> Rule:
    """A check is given as the station records it; a test is given by its result alone."""
    changes: dict[str, Any] = {"under": (), "conditions": (), "needs": (), "cautions": ()}
    if all(field.path.startswith(("spec.", "safety.")) for field in fields_of(*rule.tests)):
        return replace(rule, **changes)
    changes |= {"value": None, "shows": (), "explained_by": None, "reconstructed": False}
    if rule.limit:
        most = 100 if rule.unit == "%" and rule.limit.high is None else None
        changes["value"] = Field(rule.key, rule.label, Number(rule.unit, most=most))
        changes |= {"places": None, "formula": ""}
    if rule.demands:
        asked = SEMICOLON.join(each.requirement.general for each in rule.demands)
        met = Field(f"{rule.key}_met", rule.label + Label("：", ": ") + asked, MET)
        changes |= {"demands": [Condition(met, asked)], "shows": [] if rule.limit else [met]}
    changes["absence"] = None  # so its waiver yields to the figure that the report itself gives
    return replace(rule, **changes)
