"""Drawing the report, beside a plain ReportLab table of as many pages with the same photos."""

import io
from collections.abc import Iterator

from django.utils import translation
from reportlab.platypus import Image, PageBreak, SimpleDocTemplate, Table

from appraisal.audit import log
from benchmarks.measuring import Figure, milliseconds
from reports.document import compose
from reports.document.sources import Sources
from reports.models import Draft
from reports.pdf import fonts
from tests.support import stock

ROWS_A_PAGE = 37


def measure() -> Iterator[Figure]:
    journey = stock.journey("approve")
    machine, head = journey.application.main, log.head()
    photos = [file.file.path for file in machine.attachments.declared() if file.is_image][:4]
    draft = Draft.objects.get()
    results = [
        [r.clause, r.label.zh[:16], r.shown.zh[:10], r.limit.zh[:10], r.status.label.zh]
        for r in draft.verdict.judgement.results.values()
    ]

    def draw() -> int:
        with translation.override("zh-hans"):
            return compose.draw(Sources(Draft.objects.get(), head), "0" * 64).pages

    def plain() -> None:
        """The report's own words, so that as many glyphs are embedded."""
        rows = [results[number % len(results)] for number in range(ROWS_A_PAGE * (pages - 1))]
        style = [
            ("FONT", (0, 0), (-1, -1), fonts.REGULAR, 10),
            ("GRID", (0, 0), (-1, -1), 0.5, "black"),
        ]
        document = SimpleDocTemplate(io.BytesIO())
        document.build(
            [*(Image(path, 200, 150) for path in photos), PageBreak(), Table(rows, style=style)]
        )
        assert document.page == pages, (document.page, pages)

    pages = draw()
    ours, theirs = milliseconds(draw, plain, rounds=7)
    yield Figure(
        f"Render a full report ({pages} pages)",
        f"{ours:.0f} ms ({ours / theirs:.1f} ×)",
        f"{theirs:.0f} ms for a plain table",
        "≤ 3 ×",
        ours <= 3 * theirs,
    )
    (whole,) = milliseconds(lambda: compose.documents(Draft.objects.get(), head), rounds=3)
    work = "The same with the raw record, both converted to PDF/A and validated"
    yield Figure(work, f"{whole:.0f} ms", "", "", True)
