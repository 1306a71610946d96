"""This app's exports."""

from django.http import QueryDict
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from appraisal.accounts.models import User
from appraisal.accounts.navigation import ADMINISTRATORS
from appraisal.exports.tables import Table, listing
from reports.forms import NumberSearchForm
from reports.models import Report
from reports.services.numbers import gaps


@listing("report-numbers", gettext_lazy("Report numbers"), roles=ADMINISTRATORS)
def numbers(user: User, query: QueryDict) -> list[Table]:
    columns = {
        _("Report number"): "number",
        _("Application number"): "application.number",
        _("Manufacturer"): lambda row: row.manufacturer or row.application.company.name,
        _("Product model"): lambda row: row.model_name or row.application.model_name,
        _("Conclusion"): lambda row: row.conclusion and row.conclusion_words,
        _("Date of issue"): "issued_at",
        _("Status"): Report.get_status_display,
        _("Date"): "status_since",
        _("Reason"): "status_reason",
    }
    tables = [Table.of(NumberSearchForm(query).reports(), columns)]
    if skipped := gaps("report"):
        title = _("Numbers skipped after a restore")
        rows = [[str(gap), gap.event.at] for gap in skipped]
        tables.append(Table([_("Report number"), _("Date")], rows, len(rows), title))
    return tables
