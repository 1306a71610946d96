"""An approved model's parameters, as the report's own record holds them."""

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from appraisal.accounts.models import User
from appraisal.applications.models import Application
from appraisal.exports.tables import Table
from outlines import registry
from reports.models import Report
from reports.models.report import ReportQuerySet


def approving(user: User) -> ReportQuerySet:
    passed = Report.objects.visible_to(user).valid().filter(conclusion="pass")
    return passed.filter(application__in=Application.objects.installed())


def parameters(report: Report) -> Table:
    """A column for the main model, and one for each further model that passed with it."""
    assert report.draft is not None
    verdict = report.draft.verdict
    record = registry.read_record(verdict.record)
    further = zip(record.models, verdict.judgement.models, strict=True)
    models = [record.values, *(model.values for model, judged in further if judged.listed)]
    spec = record.outline.spec
    rows = [["", _("Report number"), "", *[report.number] * len(models)]]
    rows.append(["", _("Manufacturer"), "", *[report.manufacturer] * len(models)])
    read = [spec.read(values) for values in models]
    for slot, item in zip(spec.slots, spec.items, strict=True):
        # A value left over from an earlier choice in the form was never approved.
        cells = [
            str(slot.kind.show(slot.kind.parse(stored.get(slot.path))))
            if values.of(item.applies) is True
            else ""
            for stored, values in zip(models, read, strict=True)
        ]
        if any(cells):
            rows.append([str(item.row or ""), str(slot.full_label), slot.kind.unit, *cells])
    headings = [pgettext("spec", "Row"), pgettext("statistics", "Item"), _("Unit")]
    return Table(headings + [values[spec.model_path] for values in models], rows, len(rows))
