"""Queries that every entry page and every sync repeats, with their SQL written only once.

Django takes several times longer to write a small query than the database does to answer it.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable
from copy import copy
from functools import lru_cache
from typing import Any, TypeVar

from django.db import connections
from django.db.models import QuerySet

Row = TypeVar("Row")

#: Stands in for the first id while the SQL is written. The next number is the second id's.
_STAND_IN = 2**31 - 1000


def prepared(query: Callable[..., QuerySet[Any, Row]]) -> Callable[..., list[Row]]:
    """Each call asks the database, and returns the rows.

    Positional arguments are ids. Keyword arguments shape the query, and have few values.
    """

    @lru_cache(maxsize=256)
    def written(ids: int, **shape: Hashable) -> tuple[Any, Any, str, tuple[Any, ...]]:
        pattern = query(*range(_STAND_IN, _STAND_IN + ids), **shape)
        compiler = pattern.query.get_compiler(pattern.db)
        sql, parameters = compiler.as_sql()
        return pattern, compiler, sql, tuple(parameters)

    def rows(*ids: int, **shape: Hashable) -> list[Row]:
        pattern, shared, sql, parameters = written(len(ids), **shape)
        given = dict(enumerate(ids, _STAND_IN))
        # Threads share the pattern and its compiler, and each has a connection of its own.
        found, compiler = pattern.all(), copy(shared)
        compiler.connection = connections[pattern.db]
        compiler.as_sql = lambda: (sql, [given.get(each, each) for each in parameters])
        found.query.get_compiler = lambda *_, **__: compiler
        return list(found)

    return rows
