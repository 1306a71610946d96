"""The page that is signed: who, what, each section's judgement and the conclusion."""

from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from reportlab.platypus import Flowable, PageBreak, Spacer

from outlines.rules.labels import COMMA, Label
from outlines.rules.results import Status
from reports.document.sources import Sources
from reports.models import SigningRole
from reports.pdf import page, stamps, text
from reports.pdf.tables import CELL, PADDING, Cell, Column, Row, label, table
from reports.pki import fields

MOST_FAILURES_NAMED = 6
PAIRS = [Column(17), Column(38, align="LEFT"), Column(17), Column(28, align="LEFT")]


def story(sources: Sources) -> list[Flowable]:
    return [
        _particulars(sources),
        Spacer(0, 10),
        _sections(sources),
        Spacer(0, 10),
        _conclusion(sources),
        PageBreak(),
    ]


def _particulars(sources: Sources) -> Flowable:
    company, facts, report = sources.company, sources.draft.particulars, sources.report

    def pair(*named: tuple[str, object]) -> Row:
        span = 3 if len(named) == 1 else 1
        return [c for name, value in named for c in (label(name), Cell(value or "/", span=span))]

    basis = _("%(outline)s, edition %(edition)s") % {
        "outline": sources.basis,
        "edition": sources.outline.edition,
    }
    rows = [
        pair((_("Product name"), sources.product_name), (_("Product model"), sources.model_name)),
        pair(
            (pgettext("report", "Manufacturer"), company["name"]),
            (pgettext("report", "Credit code"), company["credit_code"]),
        ),
        pair(
            (_("Address"), company["address"]),
            (_("Contact person"), f"{company['contact']}  {company['phone']}"),
        ),
        pair(
            (_("Application number"), sources.application.number),
            (_("Accepted on"), facts["accepted_on"]),
        ),
        pair(
            (pgettext("report", "Test place"), sources.place),
            (pgettext("report", "Test date"), sources.test_days),
        ),
        pair(
            (_("Recorded by"), COMMA.join(map(Label, sources.recorders))),
            (_("Recorded on"), sources.recording_days),
        ),
        pair((_("Basis"), basis)),
    ]
    if report.replaces:
        correction = _("This report replaces report %(number)s. The reason: %(reason)s") % {
            "number": report.replaces.number,
            "reason": report.correction_reason,
        }
        rows.append(pair((_("Correction of a report"), correction)))
    return table(PAIRS, rows, style=CELL.but(size=9.5), padding=6)


def _sections(sources: Sources) -> Flowable:
    columns = [
        Column(8, pgettext("report", "No.")),
        Column(30, _("First-level indicator")),
        Column(17, pgettext("report", "Clause")),
        Column(45, pgettext("report", "Judgement")),
    ]
    rows: list[Row] = []
    for number, (key, status) in enumerate(sources.judgement.sections.items(), 1):
        section, words = (
            sources.outline.sections[key],
            str(sources.outline.words.of_section(status)),
        )
        results = sources.judgement.of_section(key)
        failed = [result for result in results if result.status is Status.FAIL]
        if all(r.external for r in failed) and any(r.external for r in results):
            words = _("%(judgement)s (on an accepted outside report)") % {"judgement": words}
        rows.append(
            [number, section.label, section.clause, Cell(words, bold=status is Status.FAIL)]
        )
    return table(columns, rows, style=CELL.but(size=9.5), padding=6, whole=True)


def _conclusion(sources: Sources) -> Flowable:
    """It stays on one page with the signatures and the seal."""
    room = page.WIDTH * 2 / 3 - 2 * PADDING
    body = page.BODY.but(size=10, spacing=1.6)
    verdict = _("Conclusion: %(words)s") % {
        "words": sources.outline.words.of_conclusion(sources.judgement.conclusion)
    }
    words = [
        text.prose(verdict, room, body.but(size=14, bold=True), after=4),
        *(text.prose(sentence, room, body, after=2) for sentence in _grounds(sources)),
    ]
    rows: list[Row] = [
        [Cell(words, span=2), page.SignaturePlace(fields.SEAL, *stamps.SEAL)],
        [label(name) for name in SigningRole.labels],
        [page.SignaturePlace(role, *stamps.PERSON) for role in SigningRole.values],
    ]
    return table([Column(1)] * 3, rows, style=CELL.but(size=9.5), padding=5, whole=True)


def _grounds(sources: Sources) -> list[str]:
    judgement = sources.judgement
    named = {"model": sources.model_name, "name": sources.product_name, "basis": sources.basis}
    if judgement.conclusion is Status.PASS:
        found = [_("The %(model)s %(name)s meets every requirement of %(basis)s.") % named]
    else:
        failed = [r.label for r in judgement.results.values() if r.status is Status.FAIL]
        found = [
            _("The %(model)s %(name)s does not meet the requirements of %(basis)s.") % named,
            _("Items that do not conform: %(items)s.") % {"items": _some(failed)},
        ]
    if not judgement.is_complete:
        found.append(_("The testing was stopped; see “Deviations and remarks”."))
    if listed := [Label(each.model) for each in judgement.models if each.listed]:
        found.append(_("The conclusion extends to: %(models)s.") % {"models": _some(listed)})
    if left_out := [Label(each.model) for each in judgement.models if not each.listed]:
        found.append(_("It gives no pass to: %(models)s.") % {"models": _some(left_out)})
    return found


def _some(names: list[Label]) -> str:
    first = COMMA.join(names[:MOST_FAILURES_NAMED])
    if len(names) <= MOST_FAILURES_NAMED:
        return str(first)
    return _("%(names)s and others, %(count)s in all") % {"names": first, "count": len(names)}
