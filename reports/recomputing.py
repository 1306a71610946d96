"""What a report's readings give when they are judged again: as issued, and under today's rules."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

from django.utils.translation import gettext as _

from fieldtests.models import Verdict
from outlines import comparing, kept, registry
from outlines.comparing import Difference
from outlines.rules.judging import judge
from outlines.rules.labels import BLANK, Label
from outlines.rules.outline import Outline
from outlines.rules.reading import BadRecord
from outlines.rules.results import Judgement
from reports import manifest


class Outcome(StrEnum):
    AGREES = "agrees"
    DIFFERS = "differs"
    UNAVAILABLE = "unavailable"


@dataclass
class Recomputation:
    """What today's rules make of a report.

    follows: whether it follows from the rules that it was issued under; None if those are not
    at hand. is_superseded: they are an earlier release of today's. problem: why there is no answer.
    """

    issued_under: str = ""
    today: str = ""
    follows: bool | None = None
    is_superseded: bool = False
    conclusion: Label = BLANK
    differences: list[Difference] = field(default_factory=list)
    reasons: list[Label] = field(default_factory=list)
    problem: Label = BLANK

    @property
    def outcome(self) -> Outcome:
        if self.problem:
            return Outcome.UNAVAILABLE
        return Outcome.DIFFERS if self.differences else Outcome.AGREES

    @property
    def sentence(self) -> str:
        parts = {"conclusion": self.conclusion, "problem": self.problem}
        return self._wording() % parts

    @property
    def caveat(self) -> str:
        if self.follows is not None or self.problem:
            return ""
        return _(
            "The rules that it was issued under are not at hand, so its conclusion was not checked"
            " against them."
        )

    def _wording(self) -> str:
        if self.problem:
            return _("The verdict cannot be recomputed here. %(problem)s")
        if not self.differences:
            if self.issued_under == self.today:
                return _("Agrees: today's rules give the same results.")
            return _("Agrees: it was issued under other rules, and today's give the same results.")
        is_reversed = self.differences[0].place == "conclusion"
        if not self.is_superseded:
            return _(
                "It was issued under rules that this installation does not know. Today's give"
                " other results, and the conclusion “%(conclusion)s”."
            )
        if is_reversed:
            return _("The rules were corrected since, and today's give “%(conclusion)s” instead.")
        return _(
            "The rules were corrected since. Today's also conclude “%(conclusion)s”, but some"
            " results differ."
        )


def of_file(record_json: Any, stated: Mapping[str, Any]) -> Recomputation:
    """From a report's record.json and report.json alone."""
    claimed = manifest.statuses(stated)
    found, outline, today = _begin(record_json, stated.get("rules"))
    issued = None
    if outline and found.issued_under != found.today:
        try:
            issued = kept.judge(outline.key, outline.edition, found.issued_under, record_json)
            found.follows = issued is not None
        except kept.NotAtHand:
            pass
    elif today:
        issued = today.to_json()
    if issued:
        given = comparing.statuses(issued)
        found.follows = all(given[name] == part for name, part in claimed.items())
        claimed = given
    if stated["conclusion"] != stated["verdict"]["conclusion"]:
        found.follows = False
    return _compare(found, outline, claimed, today, record_json)


def of_verdict(verdict: Verdict) -> Recomputation:
    """From the station's own verdict, which its issuing rules computed."""
    found, outline, today = _begin(verdict.record, verdict.judged.get("rules"))
    found.follows = True
    return _compare(found, outline, comparing.statuses(verdict.judged), today, verdict.record)


def _begin(
    record_json: Any, rules: str | None
) -> tuple[Recomputation, Outline | None, Judgement | None]:
    found = Recomputation(issued_under=str(rules or ""))
    named = record_json if isinstance(record_json, dict) else {}
    key, edition = str(named.get("outline", "")), named.get("edition")
    outline = registry.find(key, None if edition is None else str(edition))
    if outline is None:
        found.problem = registry.NOT_INSTALLED.format(name=f"{key} {edition or ''}".strip())
        return found, None, None
    found.issued_under = found.issued_under or registry.first_digest(outline)
    found.today = registry.digest(outline)
    found.is_superseded = any(r.rules == found.issued_under for r in registry.releases(outline))
    try:
        return found, outline, judge(registry.read_record(record_json))
    except BadRecord as error:
        found.problem = Label("本版本无法读取其记录：", "This version cannot read its record: ")
        found.problem += error.reason
        return found, outline, None


def _compare(
    found: Recomputation,
    outline: Outline | None,
    before: Mapping[str, Any],
    today: Judgement | None,
    record_json: Any,
) -> Recomputation:
    if outline and today:
        found.conclusion = outline.words.of_conclusion(today.conclusion)
        found.differences = comparing.differences(outline, before, today)
        found.reasons = comparing.reasons(
            outline, found.issued_under, found.differences, record_json
        )
    return found
