"""The cover, and the notes behind it."""

from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from reportlab.lib.units import mm
from reportlab.platypus import Flowable, Spacer, Table, TopPadder

from reports.document.sources import Sources
from reports.pdf import page, text
from reports.pdf.drawings import QrCode
from reports.pdf.tables import particulars
from reports.pdf.text import Style

CENTRED = Style(align="CENTER")
NAME_WIDTH, VALUE_WIDTH = 40 * mm, 104 * mm
COVER_LINES_HEIGHT = 92 * mm


def cover(sources: Sources) -> list[Flowable]:
    title = str(sources.outline.words.report)
    large = CENTRED.but(size=30, bold=True)
    flow = [
        text.prose("\n".join(_accreditation(sources)), page.WIDTH, Style(size=10)),
        Spacer(0, 26 * mm),
        text.prose(title, page.WIDTH, text.shrink_to_fit(title, page.WIDTH, large)),
    ]
    if replaced := sources.report.replaces:
        words = _("This report replaces report %(number)s") % {"number": replaced.number}
        flow.append(text.prose(words, page.WIDTH, CENTRED.but(size=12), before=8))
    lines = [
        (_("Product name"), sources.product_name),
        (_("Product model"), sources.model_name),
        (pgettext("report", "Manufacturer"), sources.company["name"]),
        (_("Basis"), f"{sources.outline.code}\n{_broken(str(sources.outline.title))}"),
    ]
    name = sources.station_name
    foot = [
        [QrCode(sources.report.public_url, 26 * mm)],
        [text.prose(_("Scan to verify"), page.WIDTH, page.SMALL.but(align="CENTER"))],
        [Spacer(0, 7 * mm)],
        [text.prose(name, page.WIDTH, CENTRED.but(size=18 if len(name) < 50 else 13, bold=True))],
        [Spacer(0, 6 * mm)],
    ]
    plain = [*_plain(), ("ALIGN", (0, 0), (-1, -1), "CENTER")]
    return [
        *flow,
        Spacer(0, 24 * mm),
        _ruled(lines),
        TopPadder(Table(foot, [page.WIDTH], style=plain)),
    ]


def _broken(title: str) -> str:
    """A space in a Chinese title parts the series from the machine."""
    return title if title.isascii() else title.replace(" ", "\n", 1)


def _plain() -> list[tuple[object, ...]]:
    return [
        ("FONT", (0, 0), (-1, -1), CENTRED.font),
        ("LEFTPADDING", (0, 0), (-1, -1), 0),
        ("RIGHTPADDING", (0, 0), (-1, -1), 0),
    ]


def _ruled(lines: list[tuple[str, str]]) -> Flowable:
    """Each value on a rule, in the largest size at which the cover stays one page."""
    for size in (15, 13, 11, 9):
        style = CENTRED.but(size=size)
        rows = [
            [
                text.prose(
                    name, NAME_WIDTH, style.but(align="LEFT", bold=True, size=min(size, 14))
                ),
                text.prose(value, VALUE_WIDTH, style),
            ]
            for name, value in lines
        ]
        commands = [
            *_plain(),
            ("VALIGN", (0, 0), (-1, -1), "BOTTOM"),
            ("TOPPADDING", (0, 0), (-1, -1), size),
            ("LINEBELOW", (1, 0), (1, -1), 0.6, text.INK),
        ]
        table = Table(rows, [NAME_WIDTH, VALUE_WIDTH], style=commands)
        if table.wrap(page.WIDTH, page.HEIGHT)[1] <= COVER_LINES_HEIGHT:
            break
    return table


def _accreditation(sources: Sources) -> list[str]:
    if not sources.outline.prints_accreditation:
        return []
    marks = {"CMA": sources.station["cma_number"], "CNAS": sources.station["cnas_number"]}
    return [f"{mark}  {number}" for mark, number in marks.items() if number]


def notes(sources: Sources, raw_record_sha256: str) -> list[Flowable]:
    station = sources.station
    sentences = [
        _(
            "This report is valid only with the digital signatures of the chief inspector, the"
            " reviewer and the approver, and the station's seal. Any alteration voids it."
        ),
        _("The results relate only to the sample machine that was tested, as it was received."),
        _("Without the station's written consent, this report may be copied only in full."),
        _(
            "The manufacturer supplied the sample machine, the design values, the photographs and"
            " the supporting documents, and answers for their truth."
        ),
        _(
            "An objection to this report must reach the station in writing within %(days)s working"
            " days of its issue."
        )
        % {"days": station["days_to_object"]},
        _(
            "The signed PDF file is the original. A printed copy does not show whether the report"
            " has since been replaced or withdrawn: scan the code on the cover."
        ),
        _(
            "The file record.json, attached to the PDF, holds every value that the conclusion"
            " rests on, so that anyone can compute it again."
        ),
    ]
    contact = [
        (_("Station name"), sources.station_name),
        (_("Address"), f"{station['address']}  {station['postcode']}".strip()),
        (_("Telephone"), station["phone"]),
        *([(_("E-mail"), station["email"])] if station["email"] else []),
        (pgettext("report", "Verification"), sources.report.public_url),
        (_("Audit log"), "#{}  {}".format(*sources.audit_head)),
        (_("Raw record"), f"SHA-256  {raw_record_sha256}"),
    ]
    return [
        Spacer(0, 8 * mm),
        text.prose(
            _("Notes on this report"), page.WIDTH, CENTRED.but(size=18, bold=True), after=18
        ),
        page.numbered(sentences, Style(size=11, spacing=1.8)),
        TopPadder(particulars(contact, across=1)),
    ]
