"""An accepted outside report (采信) as cells of the main model's sheet, under `external.<section>`.

So each of its values is an entry with an author, as a reading is, and corrections show as such.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _

from appraisal.applications.models import Attachment
from outlines.common import field_trial
from outlines.rules import Choice, Count, Field, Label, Number, Outline, Section, Text
from outlines.rules.deciding import exclusion
from outlines.rules.fields import Slot
from outlines.rules.filling import kept_from_outside, reported_results
from outlines.rules.labels import BLANK
from outlines.rules.outside import OutsideReport
from outlines.rules.records import Record
from outlines.rules.results import Result, Status

from ..book import Book
from ..extensions import Obstacle

HEADING = Label("采信的外部报告", "Accepted outside report")
FACTS = {
    "issuer": Label("出具机构", "Issued by"),
    "qualification": Label("资质", "Its qualification"),
    "number": Label("报告编号", "Report number"),
}
HINTS = {
    "qualification": Label(
        "如 CMA 证书编号，或“县级农机推广单位”。",
        "Such as its CMA certificate number, or “county extension station”.",
    )
}
LABORATORY, FIELD_TRIAL = "laboratory", "field_trial"
KINDS = {
    LABORATORY: Label("检验检测报告", "A laboratory's test report"),
    FIELD_TRIAL: Label("实地试验验证报告", "A field trial report"),
}
ONLY_TRIALS = Label("仅实地试验验证报告填写。", "Only for a field trial report.")


class Cells:
    """The cells of one section's outside report."""

    def __init__(self, outline: Outline, section: Section) -> None:
        self.outline, self.section = outline, section
        self.form = outline.outside_forms[section.key]
        self.root, self.file_kind = f"external.{section.key}.", f"outside:{section.key}"
        trial = field_trial.declared_by(outline)
        self.trial = trial if trial and trial.section == section.key else None
        self.facts = {
            key: self._cell(key, label, Text(200), HINTS.get(key, BLANK))
            for key, label in FACTS.items()
        }
        #: The file's name and SHA-256.
        self.file = self._cell("file", Label("报告文件", "File"), Text(300))
        self.use = {} if self.trial is None else self._use()
        #: By their paths in the record format.
        self.results = {
            path: replace(slot, path=f"{self.root}results.{path}")
            for path, slot in self.form.slots.items()
        }
        self.slots = [*self.facts.values(), *self.use.values(), self.file, *self.results.values()]

    def _cell(self, key: str, label: Label, kind: Any, hint: Label = BLANK) -> Slot:
        return Slot(self.root + key, Field(key, label, kind, hint=hint))

    def _use(self) -> dict[str, Slot]:
        cells = [
            ("kind", Label("报告类别", "Kind of report"), Choice(KINDS), BLANK),
            ("seasons", Label("用户使用的作业季节数", "Seasons of use"), Count(), ONLY_TRIALS),
            ("hours", Label("用户累计使用时间", "Hours of use"), Number("h"), ONLY_TRIALS),
        ]
        return {cell[0]: self._cell(*cell) for cell in cells}

    def stored(self, book: Book) -> dict[str, Any]:
        values = book.main.formulas.values
        return {slot.path: values[slot.path] for slot in self.slots if slot.path in values}

    def asked(self, book: Book) -> list[Slot]:
        """What the report has to give for this machine: not what the station has recorded."""
        own = book.outline_values(book.main)
        values, slots = self.outline.read(own), self.outline.slots | self.form.slots
        kept = {rule.key for rule in kept_from_outside(self.outline, self.section.key, values)}
        paths = {
            slot.path
            for key, rule in self.form.rules.items()
            if key not in kept and not _is_excluded(exclusion(rule, values, slots))
            for slot in self.form.slots_by_rule[key]
            if slot.field.asked(values) and slot.path not in own
        }
        given = self.stored(book)  # These stay, so that they can be corrected.
        return [slot for path, slot in self.results.items() if path in paths or slot.path in given]

    def judged(self, book: Book) -> tuple[dict[str, Result], dict[str, Result]]:
        """As `reported_results`; nothing while no report is accepted."""
        report, own = self.report(book), self.outline.read(book.outline_values(book.main))
        return ({}, {}) if report is None else reported_results(self.outline, report, own)

    def report(self, book: Book) -> OutsideReport | None:
        values = book.main.formulas.values
        if self.file.path not in values:
            return None
        return OutsideReport(
            self.section.key,
            **{key: values[slot.path] for key, slot in self.facts.items()},
            results={path: values[s.path] for path, s in self.results.items() if s.path in values},
        )

    def attachment(self, book: Book) -> Attachment | None:
        return book.main.attachments.current().filter(kind=self.file_kind).last()

    def url(self, book: Book, page: str = "outside") -> str:
        return reverse(f"evidence:{page}", args=[book.application.pk, self.section.key])


def _is_excluded(decision: Any) -> bool:
    return decision is not None and not decision.status.is_open


@cache
def cells_of(outline: Outline) -> dict[str, Cells]:
    """For each section that the outline lets an outside report stand for."""
    return {key: Cells(outline, outline.sections[key]) for key in outline.outside_forms}


def with_outside_reports(book: Book, record: Record) -> Record:
    reports = (cells.report(book) for cells in cells_of(book.outline).values())
    return replace(record, external=list(filter(None, reports)))


def displaced_failures(book: Book) -> Iterator[Obstacle]:
    """The station's own readings lift an outside report's failure only with a reason."""
    sentence = _(
        "The accepted outside report fails “%(name)s”, which the station has measured too. Remove"
        " that figure or stop relying on the report, and give the reason."
    )
    for cells in cells_of(book.outline).values():
        for key, failure in cells.judged(book)[1].items():
            result = book.judgement.results.get(key)
            if result and not result.external and result.status is Status.PASS:
                yield Obstacle(sentence % {"name": failure.full_label}, cells.url(book))


@cache
def headed_slots(outline: Outline) -> dict[str, tuple[Label, Slot]]:
    return dict(_headed(outline))


def _headed(outline: Outline) -> Iterator[tuple[str, tuple[Label, Slot]]]:
    for cells in cells_of(outline).values():
        for slot in cells.slots:
            yield slot.path, (cells.section.label + " · " + HEADING, slot)
