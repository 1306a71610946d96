from django.http import QueryDict
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from appraisal.accounts.models import User
from appraisal.accounts.navigation import USERS
from appraisal.exports.tables import Table, listing

from .forms import SearchForm


@listing("certificates", gettext_lazy("Certificates"), roles=USERS)
def certificates(user: User, query: QueryDict) -> list[Table]:
    columns = {
        _("Certificate number"): "number",
        _("Manufacturer"): "report.manufacturer",
        _("Product name"): "report.product_name",
        _("Product model"): "report.model_name",
        _("Covered models and variants"): lambda each: ", ".join(each.report.covered_models),
        _("Report number"): "report.number",
        _("Valid from"): "valid_from",
        _("Valid until"): "valid_until",
        _("Status"): "standing_label",
        _("Reason"): "status_reason",
    }
    return [Table.of(SearchForm(query, every=user.is_administrator).found(), columns)]
