"""Which days and outlines the statistics cover."""

from dataclasses import dataclass
from datetime import date
from typing import Any

from django import forms
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from appraisal.accounts.forms.station import DayField
from appraisal.accounts.workdays import DAY, start_of
from appraisal.applications.models import Application
from appraisal.station.desk.filters import outline_choices
from appraisal.station.desk.models import Finding
from outlines import registry
from outlines.rules.outline import Outline
from reports.models import Report

MOST_YEARS = 10


@dataclass(frozen=True)
class Scope:
    """An application counts on the day of its submission, a report on that of its issue.

    A replaced or withdrawn report does not count.
    """

    since: date
    until: date
    outlines: list[Outline]

    def applications(self) -> QuerySet[Application]:
        return Application.objects.filter(**self._lookups("outline_key", "submitted_at"))

    def reports(self) -> QuerySet[Report]:
        lookups = self._lookups("application__outline_key", "issued_at")
        return Report.objects.valid().filter(**lookups)

    def findings(self) -> QuerySet[Finding]:
        lookups = self._lookups("outline_key", "report__issued_at")
        return Finding.objects.filter(report__status=Report.Status.VALID, **lookups)

    def _lookups(self, outline: str, moment: str) -> dict[str, Any]:
        return {
            f"{outline}__in": [each.key for each in self.outlines],
            f"{moment}__gte": start_of(self.since),
            f"{moment}__lt": start_of(self.until + DAY),
        }


class ScopeForm(forms.Form):
    outline = forms.ChoiceField(
        label=_("Outline"), required=False, choices=lambda: [("", _("All")), *outline_choices()]
    )
    since = DayField(label=pgettext_lazy("date", "From"))
    until = DayField(label=pgettext_lazy("date", "To"))

    def __init__(self, query: Any) -> None:
        """By default, this month and the eleven before it."""
        today = timezone.localdate()
        year, month = divmod(today.year * 12 + today.month - 12, 12)
        given = {name: value for name, value in query.items() if value}
        super().__init__({"since": date(year, month + 1, 1), "until": today} | given)

    def clean(self) -> None:
        since, until = self.cleaned_data.get("since"), self.cleaned_data.get("until")
        if since and until and until < since:
            self.add_error("until", _("The last day is before the first."))
        elif since and until and (until - since).days > MOST_YEARS * 366:
            self.add_error("until", _("Choose at most %(most)d years.") % {"most": MOST_YEARS})

    def scope(self) -> Scope:
        data = self.cleaned_data
        outlines = [each for each in registry.newest() if data["outline"] in ("", each.key)]
        return Scope(data["since"], data["until"], outlines)
