"""Queries that every entry page and every sync repeats, with their SQL written only once.

Django takes several times longer to write a small query than the database does to answer it.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable
from functools import lru_cache
from typing import Any, TypeVar

from django.db.models import Model, QuerySet

Row = TypeVar("Row", bound=Model)

#: Stands in for the first id while the SQL is written. The next number is the second id's.
_STAND_IN = 2**31 - 100


def prepared(query: Callable[..., QuerySet[Row]]) -> Callable[..., list[Row]]:
    """For a query of one model's rows, without `select_related`. Each call asks the database.

    Positional arguments are ids. Keyword arguments shape the query, and have few values.
    """

    @lru_cache(maxsize=256)
    def written(ids: int, **shape: Hashable) -> tuple[type[Row], str, tuple[Any, ...]]:
        found = query(*range(_STAND_IN, _STAND_IN + ids), **shape)
        return found.model, *found.query.sql_with_params()

    def rows(*ids: int, **shape: Hashable) -> list[Row]:
        model, sql, parameters = written(len(ids), **shape)
        given = dict(enumerate(ids, _STAND_IN))
        return list(model._base_manager.raw(sql, [given.get(each, each) for each in parameters]))

    return rows
