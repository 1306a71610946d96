"""Finding applications by any part of their number, company or model."""

import unicodedata
from typing import Any

from django.db import connection
from django.db.models import Lookup, Q, QuerySet
from django.db.models.expressions import F

from appraisal.accounts.models import Company
from appraisal.applications.models import Application

MOST_WORDS = 5
MOST_COMPANIES_LISTED = 100


class HasPairsOf(Lookup):
    """The column has each pair of neighbouring characters of a word, which PostgreSQL indexes.

    Its own trigram indexes would not do: many Chinese names have only two characters.
    """

    prepare_rhs = False

    def as_sql(self, compiler: Any, connection: Any) -> tuple[str, Any]:
        column, parameters = self.process_lhs(compiler, connection)
        return f"desk_pairs({column}) @> desk_pairs(%s)", (*parameters, self.rhs)


def search(found: QuerySet[Application], text: str) -> QuerySet[Application]:
    for word in text.split()[:MOST_WORDS]:
        in_application, in_company = Q(), Q()
        for spelling in {word, unicodedata.normalize("NFKC", word)}:
            in_application |= _holds("number", spelling) | _holds("model_name", spelling)
            in_company |= _holds("name", spelling)
        companies = Company.objects.filter(in_company).order_by().values_list("pk", flat=True)
        # A short list of ids lets PostgreSQL combine indexes, which a subquery would not.
        ids = list(companies[: MOST_COMPANIES_LISTED + 1])
        listed = ids if len(ids) <= MOST_COMPANIES_LISTED else companies
        found = found.filter(Q(company__in=listed) | in_application)
    return found


def _holds(column: str, word: str) -> Q:
    holds = Q(**{f"{column}__icontains": word})
    if connection.vendor == "postgresql" and len(word) > 1:
        holds &= Q(HasPairsOf(F(column), word))
    return holds
