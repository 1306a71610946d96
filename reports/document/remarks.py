"""What a reader needs to weigh the results: instruments, deviations and interpretations."""

from collections.abc import Iterable, Iterator

from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from reportlab.platypus import Flowable

from appraisal.applications import contradictions
from outlines.rules.arithmetic import plain
from outlines.rules.instruments import QUANTITIES
from outlines.rules.labels import COMMA
from outlines.rules.results import Result, Status
from outlines.rules.rule import Interpretation, Rule
from outlines.rules.slips import slips
from outlines.rules.units import suffix
from reports.document import earlier
from reports.document.sources import Sources
from reports.pdf import page
from reports.pdf.tables import Column, table


def instruments(sources: Sources) -> list[Flowable]:
    used = (
        each
        for machine in sources.recorded
        for named in machine.instruments.values()
        for each in named
    )
    rows = []
    for each in {(each.number, each.certificate): each for each in used}.values():
        quantity = QUANTITIES[each.quantity]
        span = f"{plain(each.low)}～{plain(each.high)}{suffix(quantity.unit)}"
        accuracy = f"{plain(each.accuracy)} {quantity.accuracy_unit}"
        rows.append([each.name, each.number, span, accuracy, each.certificate, each.valid_until])
    columns = [
        Column(20, pgettext("report", "Instrument"), "LEFT"),
        Column(14, _("Instrument number")),
        Column(20, pgettext("report", "Range")),
        Column(13, pgettext("report", "Accuracy")),
        Column(19, _("Calibration certificate")),
        Column(14, _("Valid until")),
    ]
    return [table(columns, rows)] if rows else []


def story(sources: Sources) -> list[Flowable]:
    notes = _interpretations(sources)
    deviations = [note.text for note in notes if note.deviation]
    stopped = sources.judgement.stopped
    return [
        *_listed(_("Deviations from the outline"), deviations or [_("None.")]),
        *_listed(_("Why the testing was stopped"), [stopped] if stopped else []),
        *earlier.story(sources),
        *_listed(_("Design values mended after acceptance"), _mended(sources)),
        *_listed(_("Remarks on the results"), _cautions(sources)),
        *_listed(_("Decision rule"), _decision_rule()),
        *_listed(_("Reconstructed formulas"), _reconstructed(sources)),
        *_listed(
            _("How the station reads the outline"), [n.text for n in notes if not n.deviation]
        ),
    ]


def _listed(title: str, items: Iterable[object]) -> list[Flowable]:
    items = list(items)
    if len(items) > 1:
        return [*page.subheading(title), page.numbered(items)]
    return [*page.subheading(title), page.paragraph(items[0])] if items else []


def _mended(sources: Sources) -> list[str]:
    line = _("%(item)s: “%(before)s” was changed to “%(after)s” by %(name)s. Reason: %(reason)s")
    return [
        line
        % {
            "item": f"{change.model} {change.item}".strip(),
            "before": change.before or "/",
            "after": change.after or "/",
            "name": mending.entry.actor.name,
            "reason": mending.entry.reason,
        }
        for mending in contradictions.mendings(sources.application)
        for change in mending.changes
    ]


def _applied(sources: Sources) -> Iterator[tuple[Rule, Result]]:
    """The rules that decided something, on any of the machines."""
    judgement = sources.judgement
    for results in (judgement.results, *(model.results for model in judgement.models)):
        for key, result in results.items():
            if result.status not in (Status.NOT_APPLICABLE, Status.MISSING) and not result.external:
                yield sources.outline.rules[key], result


def _interpretations(sources: Sources) -> list[Interpretation]:
    of_rules = (note for rule, _result in _applied(sources) for note in rule.notes)
    return list(dict.fromkeys([*sources.outline.notes, *of_rules]))


def _cautions(sources: Sources) -> list[str]:
    """Those that a rule itself raises. A likely slip is for the approver, who has let it stand."""
    found = []
    for rule, result in _applied(sources):
        if rule.warnings and rule.declared is None and result.warnings:
            machines = sources.recorded
            watched = sources.outline.watched[rule.key]
            mere = {s for m in machines for s in slips(watched, sources.outline.read(m.values))}
            found += [
                _("%(item)s: %(remark)s") % {"item": rule.label, "remark": warning}
                for warning in result.warnings
                if warning not in mere
            ]
    return list(dict.fromkeys(found))


def _decision_rule() -> list[str]:
    return [
        _(
            "Each result is compared with its limit before rounding (GB/T 8170, comparison of full"
            " values). No allowance is made for the uncertainty of measurement."
        ),
        _(
            "Results are shown rounded, half to even. (+) or (−) marks one that is above or below"
            " the limit that it appears to equal."
        ),
        _(
            "A first-level indicator conforms only if all of its applicable items do, and the"
            " machine passes only if every first-level indicator conforms."
        ),
    ]


def _reconstructed(sources: Sources) -> list[str]:
    names = dict.fromkeys(rule.label for rule, _result in _applied(sources) if rule.reconstructed)
    sentence = _(
        "The station's copy of the outline lacks the formulas for these items, so they were"
        " reconstructed from its legends: %(items)s. The annex gives each one."
    )
    return [sentence % {"items": COMMA.join(names)}] if names else []
