"""Searching, filtering and sorting the list of applications, from the URL's query."""

import unicodedata
from typing import Any

import django_filters
from django import forms
from django.db.models import Q, QuerySet
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from appraisal.accounts.forms.station import DayField
from appraisal.accounts.models import Company, User
from appraisal.accounts.workdays import DAY, start_of
from appraisal.applications.models import Application, Stage
from outlines import registry

Applications = QuerySet[Application]

MOST_WORDS = 5
MOST_COMPANIES_LISTED = 100
SORTS = {
    "number": "number",
    "model": "model_name",
    "company": "company__name",
    "test_date": "test_date",
    "changed": "stage_since",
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
        for word in text.split()[:MOST_WORDS]:
            in_application, in_company = Q(), Q()
            for spelling in {word, unicodedata.normalize("NFKC", word)}:
                in_application |= Q(number__icontains=spelling) | Q(model_name__icontains=spelling)
                in_company |= Q(name__icontains=spelling)
            companies = Company.objects.filter(in_company).order_by().values_list("pk", flat=True)
            # A short list of ids lets PostgreSQL combine indexes, which a subquery would not.
            ids = list(companies[: MOST_COMPANIES_LISTED + 1])
            listed = ids if len(ids) <= MOST_COMPANIES_LISTED else companies
            found = found.filter(in_application | Q(company__in=listed))
        return found

    def from_day(self, found: Applications, name: str, day: date) -> Applications:
        return self._compare(found, "gte", day)

    def to_day(self, found: Applications, name: str, day: date) -> Applications:
        return self._compare(found, "lt", day + DAY)

    def order(self, found: Applications, name: str, sort: str) -> Applications:
        sign = "-" if sort.startswith("-") else ""
        return found.order_by(sign + SORTS[sort.removeprefix("-")], sign + "pk")

    def unchanged(self, found: Applications, name: str, value: str) -> Applications:
        return found

    def _compare(self, found: Applications, lookup: str, day: date) -> Applications:
        which = self.form.cleaned_data.get("date")
        if which == "test":
            return found.filter(**{f"test_date__{lookup}": day})
        column = "stage_since" if which == "changed" else "submitted_at"
        return found.filter(**{f"{column}__{lookup}": start_of(day)})
