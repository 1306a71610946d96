"""The signatures of the manufacturer's representative, and what changed after the last."""

from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from reportlab.lib.units import mm
from reportlab.platypus import Flowable

from fieldtests import signed
from fieldtests.book import Book
from fieldtests.models import SignOff
from reports.document.sources import Sources
from reports.pdf import page, photos
from reports.pdf.tables import CELL, Cell, Column, Row, table

SMALL = CELL.but(size=8.5)
SIGNATURE_BOX = (54 * mm, 19 * mm)


def story(sources: Sources, times: str) -> list[Flowable]:
    standing = signed.Standing(Book(sources.application))
    if not standing.sign_offs:
        return []
    rows: list[Row] = [
        [*_given(each), each.actor.name, timezone.localtime(each.at).strftime(times)]
        for each in standing.sign_offs
    ]
    columns = [
        Column(26, _("Representative")),
        Column(42, pgettext("handwritten", "Signature")),
        Column(12, _("Recorded by")),
        Column(20, _("Time")),
    ]
    flow = [table(columns, rows, style=SMALL, padding=2)]
    if standing.differences:
        flow += page.subheading(_("Values that differ from those last signed for"))
        flow.append(_differences(standing.differences, several=bool(sources.record.models)))
    elif standing.signed:
        flow.append(page.paragraph(_("No value has changed since the last signature.")))
    return flow


def _given(sign_off: SignOff) -> list[object]:
    if not sign_off.signature:
        sentence = _("The representative did not sign: %(reason)s") % {"reason": sign_off.reason}
        return [Cell(sentence, span=2, align="LEFT")]
    with sign_off.signature.file.open("rb") as opened:
        return [sign_off.name, photos.photo(opened, SIGNATURE_BOX)]


def _differences(differences: list[signed.Difference], *, several: bool) -> Flowable:
    blank = _("(blank)")
    rows: list[Row] = [
        [f"{machine} · {label}" if several else label, was or blank, now or blank]
        for machine, label, was, now in differences
    ]
    columns = [
        Column(44, pgettext("report", "Item"), "LEFT"),
        Column(28, _("When signed"), "LEFT"),
        Column(28, _("In the record"), "LEFT"),
    ]
    return table(columns, rows, style=SMALL, padding=2)
