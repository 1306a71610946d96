"""The desk's exports."""

from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import Prefetch
from django.forms import BaseForm, ModelChoiceField
from django.http import QueryDict
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext, pgettext_lazy

from appraisal.accounts.models import Company, Station, User
from appraisal.accounts.navigation import ADMINISTRATORS, STAFF, USERS
from appraisal.applications.models import Application
from appraisal.errors import Refused
from appraisal.exports.tables import Table, listing
from appraisal.station.desk.deadlines import Deadlines, with_periods
from appraisal.station.desk.filters import ApplicationFilter
from appraisal.station.desk.parameters import approving, parameters
from appraisal.station.desk.statistics.scope import ScopeForm
from appraisal.station.desk.statistics.sheets import sheets


@listing("applications", pgettext_lazy("list", "Applications"), roles=USERS)
def applications(user: User, query: QueryDict) -> list[Table]:
    filters, deadlines = ApplicationFilter(query, user), Deadlines(Station.current())
    _require_valid(filters.form)

    def due(application: Application) -> Any:
        deadline = deadlines.shown_to(user, application)
        return deadline and deadline.day

    columns = {
        pgettext("list", "Number"): "number",
        _("Manufacturer"): "company.name",
        _("Unified social credit code"): "company.credit_code",
        _("Outline"): lambda row: str(row.outline.title) if row.installed_outline else row.basis,
        _("Product name"): "product_name",
        pgettext("list", "Model"): "model_name",
        pgettext("list", "Stage"): Application.get_stage_display,
        pgettext("list", "Since"): "stage_since",
        pgettext("list", "Due"): due,
        _("Date submitted"): "submitted_at",
        _("Inspectors"): lambda row: ", ".join(person.name for person in row.assigned),
        _("Test date"): "test_date",
        _("Test place"): "test_place",
    }
    rows = with_periods(filters.found).select_related("company")
    return [Table.of(rows.prefetch_related(Prefetch("inspectors", to_attr="assigned")), columns)]


@listing("companies", gettext_lazy("Manufacturers"), roles=ADMINISTRATORS)
def companies(user: User, query: QueryDict) -> list[Table]:
    names = ("name", "credit_code", "address", "postcode", "contact", "phone")
    return [Table.of(Company.matching(query.get("q", "")), _fields(Company, *names))]


@listing("staff", gettext_lazy("Staff"), roles=ADMINISTRATORS)
def staff(user: User, query: QueryDict) -> list[Table]:
    columns = _fields(User, "name", "username", "email", "phone") | {
        pgettext("account", "Role"): User.get_role_display,
        _("Two-step log-in"): lambda person: "√" if person.uses_totp else "",
        _("Account disabled"): lambda person: "" if person.is_active else "√",
        _("Last log-in"): "last_login",
    }
    return [Table.of(User.objects.filter(company=None), columns)]


@listing("statistics", gettext_lazy("Statistics"), roles=STAFF)
def statistics(user: User, query: QueryDict) -> list[Table]:
    form = ScopeForm(query)
    _require_valid(form)
    return sheets(form.scope())


@listing("parameters", gettext_lazy("Approved parameters"), roles=USERS)
def approved_parameters(user: User, query: QueryDict) -> list[Table]:
    try:
        report = ModelChoiceField(approving(user)).clean(query.get("report"))
    except ValidationError as error:
        raise Refused(_("Only a valid report that passed has approved parameters.")) from error
    return [parameters(report)]


def _fields(model: Any, *names: str) -> dict[Any, Any]:
    return {model._meta.get_field(name).verbose_name: name for name in names}


def _require_valid(form: BaseForm) -> None:
    if not form.is_valid():
        raise Refused(_("A filter cannot be read. Correct it on the page, then export."))
