"""The form as a PDF, to be signed and stamped on paper by the body that made the trial."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _
from reportlab.platypus import Flowable

from appraisal.accounts.models import Station
from appraisal.applications.models import Application
from outlines.common.field_trial import FieldTrial
from reports.pdf import archival, page, text
from reports.pdf.tables import Cell, Column, label, table
from reports.pdf.text import Style

from .cells import FINDINGS, TRIAL, USE, USER

COLUMNS = [Column(19), Column(31, align="LEFT")] * 2
LEAST_LINES = 4  # room to write in by hand


def render(application: Application, declared: FieldTrial, values: Mapping[str, Any]) -> bytes:
    """With no `values`, a blank form."""
    demo = _("Demonstration: all data in this document are made up")
    notice = demo if Station.current().is_demo else ""
    caption = _("Application no. %(number)s")
    heading = f"{application.outline.code} {declared.clause}".strip()
    running = page.Running(heading, str(declared.label), application.number, notice, False, caption)
    drawn = page.build(running, lambda: _story(application, declared, values))
    return archival.convert(drawn.content, {})


def _story(
    application: Application, declared: FieldTrial, values: Mapping[str, Any]
) -> list[Flowable]:
    title = Style(size=15, bold=True, align="CENTER")
    pairs: list[tuple[object, object]] = [
        (_("Company name"), application.company.name),
        (_("Model and name of the product"), application.title),
        *((f.label, f.kind.describe(values.get(f.key))) for f in (*USER, *USE, *TRIAL)),
    ]
    cells = [cell for name, value in pairs for cell in (label(name), value)]
    rows: list[list[object]] = [cells[start : start + 4] for start in range(0, len(cells), 4)]
    for field in FINDINGS:
        rows.append([label(field.label), _prose(values.get(field.key, ""))])
    signing = [_("Signature of the approver:"), _("Verifying body (stamp):"), _("Date:")]
    rows.append([label(_("Signed and stamped")), Cell("\n\n\n\n".join(signing), span=3)])
    copies = _("Make two copies: one for the applicant, and one that the verifying body keeps.")
    return [
        text.prose(declared.scheme, page.WIDTH, title),
        text.prose(declared.label, page.WIDTH, title, after=10),
        table(COLUMNS, rows, padding=5),
        page.note(f"{copies} {declared.rule}"),
    ]


def _prose(words: str) -> Cell:
    if words:
        return Cell(words, span=3)
    return Cell(text.typeset([" "] * LEAST_LINES, page.BODY), span=3)
