"""A judgement as a table for a terminal."""

import unicodedata
from collections.abc import Iterable

from .rules import Label, Outline
from .rules.results import Judgement, Result, Status
from .rules.units import suffix

COLUMNS = (15, 52, 22)
INDENT = " " * (COLUMNS[0] + 3)


def as_table(outline: Outline, judgement: Judgement, working: bool = False) -> str:
    lines = [f"{outline.machine} · {outline.code}"]
    for key, status in judgement.sections.items():
        lines += ["", f"{outline.sections[key].label}: {outline.words.of_section(status)}"]
        lines += _rows(judgement.of_section(key), working)
    for model in judgement.models:
        lines += ["", f"{model.model}: {outline.words.of_section(model.conclusion)}"]
        lines += [f"  {reason}" for reason in model.reasons]
        lines += _rows(model.results.values(), working)
    lines += ["", *(f"! {warning}" for warning in judgement.warnings)]
    conclusion = outline.words.of_conclusion(judgement.conclusion)
    return "\n".join([*lines, f"{Label('结论', 'Conclusion')}: {conclusion}"])


def _rows(results: Iterable[Result], working: bool) -> list[str]:
    lines = []
    for result in results:
        shown = result.shown + suffix(result.unit) if result.shown else result.shown
        cells = map(_padded, (result.status.label, result.full_label, shown), COLUMNS)
        limit = result.limit if result.value is not None else ""
        lines.append(f"  {' '.join(cells)} {limit}".rstrip())
        notes = str(result.working).splitlines() if working else []
        if result.reason and result.status is not Status.PASS:
            notes.append(str(result.reason))
        lines += [INDENT + note for note in (*notes, *(f"! {w}" for w in result.warnings))]
    return lines


def _padded(label: Label, columns: int) -> str:
    text = str(label)
    width = sum(2 if unicodedata.east_asian_width(char) in "WF" else 1 for char in text)
    return text + " " * (columns - width)
