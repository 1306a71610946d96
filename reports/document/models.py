"""Covered models and variants: how each differs, its results, and whether it is listed."""

from django.utils.translation import gettext as _
from django.utils.translation import pgettext
from reportlab.platypus import Flowable

from appraisal.applications.models import Machine
from outlines.rules.labels import SEMICOLON, SENTENCES
from outlines.rules.records import Model
from outlines.rules.results import ModelJudgement, Status
from reports.document import results, sample
from reports.document.sources import Sources
from reports.pdf import page
from reports.pdf.tables import Cell, Column, table


def story(sources: Sources) -> list[Flowable]:
    judged = sources.judgement.models
    if not judged:
        return []
    columns = [
        Column(22, _("Product model")),
        Column(18, _("Kind of model")),
        Column(45, pgettext("report", "Grounds"), "LEFT"),
        Column(15, _("Conclusion")),
    ]
    rows = [
        [each.model, Machine.Role(each.role).label, _grounds(each), _conclusion(sources, each)]
        for each in judged
    ]
    flow = [table(columns, rows)]
    for model, judgement, machine in zip(
        sources.record.models, judged, sources.machines[1:], strict=True
    ):
        own = list(judgement.results.values())
        flow += page.subheading(f"{Machine.Role(model.role).label}  {judgement.model}", room=150)
        flow += _differences(sources, model)
        flow += results.tables(sources.outline, own)
        flow += results.particulars_of(sources.outline, model.values, own)
        flow += sample.gallery(sources.outline, machine)
    return flow


def _grounds(judged: ModelJudgement) -> str:
    if judged.reasons:
        return str(SENTENCES.join(judged.reasons))
    if failed := [r.label for r in judged.results.values() if r.status is Status.FAIL]:
        return _("Items that do not conform: %(items)s.") % {"items": SEMICOLON.join(failed)}
    return str(SEMICOLON.join(judged.grounds)) or _("Checked and tested on its own sample machine.")


def _conclusion(sources: Sources, judged: ModelJudgement) -> Cell:
    if judged.conclusion is Status.PASS and not judged.listed:
        return Cell(_("Not listed: the main model failed"), bold=True)
    return Cell(sources.outline.words.of_conclusion(judged.conclusion), bold=not judged.listed)


def _differences(sources: Sources, model: Model) -> list[Flowable]:
    main, rows = sources.record.values, []
    for slot in sources.outline.spec.slots:
        sides = [str(slot.kind.describe(v.get(slot.path))) or "/" for v in (main, model.values)]
        if sides[0] != sides[1]:
            rows.append([slot.full_label, *sides])
    columns = [
        Column(40, _("Design values that differ"), "LEFT"),
        Column(30, _("Main model")),
        Column(30, str(Machine.Role(model.role).label)),
    ]
    return [table(columns, rows), page.gap()] if rows else []
