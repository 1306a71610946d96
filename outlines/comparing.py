"""How today's judgement of a record differs from an earlier one, and which corrections say why."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from . import history, registry
from .rules.labels import BLANK, COLON, SEMICOLON, SENTENCES, Label
from .rules.outline import Outline
from .rules.results import Judgement, Result, Status

#: A result that only one side has is no difference while it is one of these.
HARMLESS = ("", Status.PASS, Status.INFO, Status.NOT_APPLICABLE)
CONCLUSION = Label("结论", "Conclusion")
NOT_JUDGED = Label("未判定", "Not judged")
LISTED = Label("列入结论", "Included")
NOT_LISTED = Label("不列入结论", "Left out")
UNRECORDED = Label(
    "本系统的判定规则有改动，但未登记改动原因。",
    "This installation's rules were changed, and no reason for that is on record.",
)
_TEXTS = ("label", "was", "now", "reason")


def statuses(judged: Mapping[str, Any]) -> dict[str, Any]:
    """All that counts in a comparison, from a judgement's JSON of any version."""
    return {
        "conclusion": judged["conclusion"],
        "sections": dict(judged["sections"]),
        "results": _of_results(judged),
        "models": [
            {name: model[name] for name in ("model", "conclusion", "listed")}
            for model in judged["models"]
        ],
        "model_results": [_of_results(model) for model in judged["models"]],
    }


def _of_results(judged: Mapping[str, Any]) -> dict[str, str]:
    ordered = sorted(judged["results"].values(), key=lambda each: each["order"])
    return {each["key"]: each["status"] for each in ordered}


@dataclass(frozen=True)
class Difference:
    """`before` and `after` are statuses, and `was` and `now` their words.

    key: the result's, or `history.MODELS`; blank for a section and the conclusion.
    place: tells it from every other difference. reason: what today's rules say of it.
    """

    place: str
    key: str
    label: Label
    before: str
    after: str
    was: Label
    now: Label
    reason: Label = BLANK

    @property
    def line(self) -> Label:
        return self.label + COLON + self.was + " → " + self.now

    def to_json(self) -> dict[str, Any]:
        return vars(self) | {name: getattr(self, name).to_json() for name in _TEXTS}

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Difference:
        texts: dict[str, Any] = {name: Label.from_json(data[name]) for name in _TEXTS}
        return cls(**data | texts)


def differences(outline: Outline, before: Mapping[str, Any], today: Judgement) -> list[Difference]:
    """`before` is as `statuses` gives it; it may lack the results. The conclusion comes first."""
    words, found = outline.words, []
    if (old := before["conclusion"]) != (new := today.conclusion):
        was, now = _words(old, words.of_conclusion), words.of_conclusion(new)
        found.append(Difference("conclusion", "", CONCLUSION, old, new.value, was, now))
    for key, old, after in _changed(before["sections"], today.sections):
        label = outline.sections[key].label if key in outline.sections else Label(key)
        was, now = _words(old), _words(after)
        found.append(Difference(f"sections.{key}", "", label, old, after, was, now))
    if "results" in before:
        found += _in_results(outline, before["results"], today.results, "results", BLANK)
    return found + list(_in_models(outline, before, today))


def _in_models(
    outline: Outline, before: Mapping[str, Any], today: Judgement
) -> Iterator[Difference]:
    for i, (stated, model) in enumerate(zip(before["models"], today.models, strict=False)):
        old, new, name = stated["conclusion"], model.conclusion.value, Label(model.model)
        place, key, reason = f"models.{i}", history.MODELS, SENTENCES.join(model.reasons)
        if old != new:
            was, now = (_words(each, outline.words.of_conclusion) for each in (old, new))
            yield Difference(place, key, name, old, new, was, now, reason)
        elif stated["listed"] != model.listed:
            (old, was), (new, now) = (
                (Status.PASS.value, LISTED) if listed else (Status.NOT_APPLICABLE.value, NOT_LISTED)
                for listed in (stated["listed"], model.listed)
            )
            yield Difference(f"{place}.listed", "", name, old, new, was, now)
        for results in before.get("model_results", [])[i : i + 1]:
            yield from _in_results(outline, results, model.results, place, name + " · ")


def _in_results(
    outline: Outline, before: Mapping[str, str], today: dict[str, Result], place: str, of: Label
) -> Iterator[Difference]:
    for key, old, new in _changed(before, {key: each.status for key, each in today.items()}):
        named = today.get(key) or outline.rules.get(key)
        label = of + (named.full_label if named else Label(key))
        reason = today[key].reason if key in today else BLANK
        yield Difference(f"{place}.{key}", key, label, old, new, _words(old), _words(new), reason)


def _changed(
    before: Mapping[str, str], after: Mapping[str, Status]
) -> Iterator[tuple[str, str, str]]:
    for key in {**after, **before}:
        old, new = before.get(key, ""), str(after.get(key, ""))
        if old != new and ((old and new) or (old or new) not in HARMLESS):
            yield key, old, new


def _words(status: str, of: Any = lambda status: status.label) -> Label:
    """A later version's report may have a status that this one does not know."""
    if status not in list(Status):
        return Label(str(status)) if status else NOT_JUDGED
    return of(Status(status))


def reasons(
    outline: Outline, rules: str, found: Sequence[Difference], record: Mapping[str, Any]
) -> list[Label]:
    """Why today's rules differ from those with this digest, as far as the history says."""
    releases, today = registry.releases(outline), registry.digest(outline)
    recorded = [release.rules for release in releases]
    if not found or rules == today or rules not in recorded:
        return []
    since = history.corrections_between(releases, rules, today)
    moved = [(each.key, each.before, each.after) for each in found if each.key]
    bearing = [c.text for c in since if any(c.explains(*each, record) for each in moved)]
    if today not in recorded:
        return [*bearing, UNRECORDED]
    return bearing or [each.text for each in since]


def in_brief(found: Sequence[Difference], most: int = 6) -> Label:
    """One line, for a notification. The sections are left out where results say more."""
    told = [each for each in found if not each.place.startswith("sections.")] or found
    lines = [each.line for each in told[:most]]
    if rest := len(told[most:]):
        lines.append(Label(f"另有 {rest} 项", f"and {rest} more"))
    return SEMICOLON.join(lines)


def lines(found: Sequence[Difference], why: Sequence[Label]) -> Iterator[Label]:
    """All of it, for a terminal."""
    for each in found:
        yield each.line + (Label("。", ". ") + each.reason if each.reason else "")
    for reason in why:
        yield Label("原因：", "Why: ") + reason
