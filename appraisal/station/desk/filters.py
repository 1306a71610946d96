"""Searching, filtering and sorting the list of applications, from the URL's query."""

import datetime
from typing import Any

import django_filters
from django import forms
from django.db.models import F, QuerySet
from django.db.models.functions import Left
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from appraisal.accounts.forms.station import DayField
from appraisal.accounts.models import User
from appraisal.accounts.workdays import DAY, start_of
from appraisal.applications.models import Application, Stage
from appraisal.station.desk.search import search
from outlines import registry

Applications = QuerySet[Application]

SORTS: dict[str, Any] = {
    "number": F("pk"),  # Numbers are given out in this order; as text, 10000 would precede 9999.
    "model": Left("model_name", 100),  # as far as it is indexed
    "company": F("company__name"),
    "test_date": F("test_date"),
    "changed": F("stage_since"),
}
DATES = [("test", _("Test date")), ("changed", _("Last change of stage"))]


class DayFilter(django_filters.DateFilter):
    field_class = DayField


def outline_choices() -> list[tuple[str, str]]:
    return [(outline.key, str(outline.machine)) for outline in registry.newest()]


class ApplicationFilter(django_filters.FilterSet):
    q = django_filters.CharFilter(
        label=_("Number, company or model"),
        method="search",
        max_length=100,
        widget=forms.SearchInput,
    )
    outline = django_filters.ChoiceFilter(
        "outline_key", label=_("Outline"), choices=outline_choices, empty_label=_("All")
    )
    stage = django_filters.ChoiceFilter(
        label=pgettext_lazy("list", "Stage"), choices=Stage.choices, empty_label=_("All")
    )
    inspector = django_filters.ChoiceFilter(
        "inspectors", label=_("Inspector"), empty_label=_("All")
    )
    date = django_filters.ChoiceFilter(
        label=_("Which date"), choices=DATES, empty_label=_("Date submitted"), method="unchanged"
    )
    since = DayFilter(label=pgettext_lazy("date", "From"), method="from_day")
    until = DayFilter(label=pgettext_lazy("date", "To"), method="to_day")
    sort = django_filters.ChoiceFilter(
        choices=[(sign + key, sign + key) for key in SORTS for sign in ("", "-")],
        method="order",
        widget=forms.HiddenInput,
    )

    def __init__(self, data: Any, user: User) -> None:
        super().__init__(data, Application.objects.visible_to(user))
        if user.is_staff:
            # Anybody of the staff: an administrator may have been an inspector.
            staff = User.objects.filter(company=None).order_by("-is_active", "-role", "name")
            self.filters["inspector"].extra["choices"] = list(staff.values_list("pk", "name"))
        else:
            del self.filters["inspector"]

    @property
    def found(self) -> Applications:
        """Nothing while a filter cannot be read: a list that ignored it would mislead."""
        return self.qs if self.is_valid() else self.queryset.none()

    def search(self, found: Applications, name: str, text: str) -> Applications:
        return search(found, text)

    def from_day(self, found: Applications, name: str, day: datetime.date) -> Applications:
        return self._compare(found, "gte", day)

    def to_day(self, found: Applications, name: str, day: datetime.date) -> Applications:
        return self._compare(found, "lt", day + DAY)

    def order(self, found: Applications, name: str, sort: str) -> Applications:
        column = SORTS[sort.removeprefix("-")]
        undated = {"nulls_last": True} if sort.endswith("test_date") else {}
        if sort.startswith("-"):
            return found.order_by(column.desc(**undated), "-pk")
        return found.order_by(column.asc(**undated), "pk")

    def unchanged(self, found: Applications, name: str, value: str) -> Applications:
        return found

    def _compare(self, found: Applications, lookup: str, day: datetime.date) -> Applications:
        """Latest first by that date, unless `sort`, which comes later, says otherwise."""
        which = self.form.cleaned_data.get("date")
        if which == "test":
            return self.order(found.filter(**{f"test_date__{lookup}": day}), "sort", "-test_date")
        column = "stage_since" if which == "changed" else "submitted_at"
        return found.filter(**{f"{column}__{lookup}": start_of(day)}).order_by(f"-{column}", "-pk")
