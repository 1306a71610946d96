"""The certificate as a PDF/A page, under the station's seal."""

from datetime import datetime
from typing import Any

from django.utils import timezone, translation
from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from reportlab.lib.units import mm
from reportlab.platypus import Flowable, Spacer, Table

from appraisal.accounts.models import Station
from reports import keys
from reports.models import ReportSettings
from reports.pdf import archival, page, stamps, text
from reports.pdf.drawings import GREEN, QrCode
from reports.pdf.tables import CELL, Column, label, table
from reports.pdf.text import Style
from reports.pki import fields, pades

from .models import Certificate

CENTRED = Style(align="CENTER")


def sealed(certificate: Certificate, now: datetime) -> bytes:
    """In the language of its report."""
    draft, station = certificate.report.draft, Station.current()
    assert draft
    with translation.override("zh-hans"):
        purpose = _("Appraisal seal")
    with translation.override(draft.language):
        name = (draft.language == "en" and station.name_en) or station.name
        demo = _("Demonstration: all data in this document are made up")
        title = _("Certificate of Special Appraisal of Agricultural Machinery")
        running = page.Running(
            name,
            title,
            certificate.number,
            demo if station.is_demo else "",
            caption=_("Certificate no. %(number)s"),
        )
        drawn = page.build(running, lambda: _story(certificate, title, name))
        issued = _("Issued on %(date)s") % {"date": timezone.localdate(now).isoformat()}
    return pades.sign(
        pades.add_fields(archival.convert(drawn.content, {}), drawn.places),
        fields.SEAL,
        keys.seal(station.name),
        stamp=stamps.seal(station.name, purpose, issued),
        reason=issued,
        time_stamp_url=ReportSettings.current().time_stamp_url,
    )


def _story(certificate: Certificate, title: str, station: str) -> list[Flowable]:
    statement = _("The product named below has passed its appraisal under the outline named below.")
    rows = [[label(name), value] for name, value in _facts(certificate) if value]
    return [
        Spacer(0, 18 * mm),
        text.prose(title, page.WIDTH, CENTRED.but(size=27, bold=True, color=GREEN), after=20),
        text.prose(statement, page.WIDTH, CENTRED.but(size=12), after=16),
        table([Column(27), Column(73, align="LEFT")], rows, style=CELL.but(size=11), padding=8),
        Spacer(0, 10 * mm),
        _foot(certificate, station),
        page.note(
            _("A certificate can end early. The public register shows whether this one stands.")
        ),
    ]


def _facts(certificate: Certificate) -> list[tuple[str, Any]]:
    report, outline = certificate.report, certificate.application.outline
    assert report.draft
    company = report.draft.particulars["company"]
    period = {"first": certificate.valid_from, "last": certificate.valid_until}
    return [
        (pgettext("report", "Manufacturer"), report.manufacturer),
        (_("Unified social credit code"), company["credit_code"]),
        (_("Address"), company["address"]),
        (_("Product name"), report.product_name),
        (_("Product model"), report.model_name),
        (_("Covered models and variants"), ", ".join(report.covered_models)),
        (_("Basis"), f"{outline.code} {outline.title}".strip()),
        (_("Report number"), report.number),
        (_("Report approved by"), report.draft.approver.name),
        (_("Period of validity"), _("%(first)s to %(last)s") % period),
        (_("Replaces certificate"), certificate.follows and certificate.follows.number),
    ]


def _foot(certificate: Certificate, station: str) -> Flowable:
    half = page.WIDTH / 2
    rows = [
        [QrCode(certificate.public_url, 28 * mm), page.SignaturePlace(fields.SEAL, *stamps.SEAL)],
        [
            text.prose(_("Scan to verify"), half - 12, page.SMALL.but(align="CENTER")),
            text.prose(station, half - 12, CENTRED.but(size=13, bold=True)),
        ],
    ]
    commands = [
        ("FONT", (0, 0), (-1, -1), CENTRED.font),
        ("ALIGN", (0, 0), (-1, -1), "CENTER"),
        ("VALIGN", (0, 0), (-1, -1), "BOTTOM"),
        ("NOSPLIT", (0, 0), (-1, -1)),
    ]
    return Table(rows, [half, half], style=commands)
