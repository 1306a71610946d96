"""Plain writes to one table. A tablet's batch makes two rows for each reading.

Django spends far longer on each value of each row than the database does.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import chain
from operator import itemgetter
from typing import Any, TypeVar

from django.db import DEFAULT_DB_ALIAS, connections, models
from django.db.models.base import ModelState

Row = TypeVar("Row", bound=models.Model)
Key = TypeVar("Key")


def row(model: type[Row], **values: Any) -> Row:
    """As `model(**values)`, for a model with constant defaults. Give a foreign key by its id."""
    made = model.__new__(model)  # As unpickling does, which sends no signal.
    made.__dict__ = _defaults(model) | values
    made._state = ModelState()
    return made


@cache
def _defaults(model: type[models.Model]) -> dict[str, Any]:
    return {field.attname: field.get_default() for field in model._meta.concrete_fields}


def present(model: type[Row], keys: Sequence[Key]) -> set[Key]:
    """Those of the primary keys that have a row."""
    meta, connection = model._meta, connections[DEFAULT_DB_ALIAS]
    table, column = map(connection.ops.quote_name, (meta.db_table, str(meta.pk.column)))
    stored = {meta.pk.get_db_prep_save(key, connection): key for key in keys}
    waiting, found = list(stored), set()
    size = connection.features.max_query_params or len(waiting) + 1
    with connection.cursor() as cursor:
        for start in range(0, len(waiting), size):
            batch = waiting[start : start + size]
            marks = ", ".join(["%s"] * len(batch))
            cursor.execute(f"SELECT {column} FROM {table} WHERE {column} IN ({marks})", batch)
            found |= {stored[key] for (key,) in cursor.fetchall()}
    return found


def insert(rows: Sequence[Row]) -> None:
    """As `bulk_create` within a transaction, for plain values in fields that have no `pre_save`."""
    if not rows:
        return
    meta, connection = rows[0]._meta, connections[DEFAULT_DB_ALIAS]
    fields = [field for field in meta.concrete_fields if field is not meta.auto_field]
    quote = connection.ops.quote_name
    names = ", ".join(quote(str(field.column)) for field in fields)
    marks = f"({', '.join(['%s'] * len(fields))})"
    returns_ids = meta.auto_field and connection.features.can_return_rows_from_bulk_insert
    ending = f" RETURNING {quote(str(meta.pk.column))}" if returns_ids else ""
    size = connection.ops.bulk_batch_size(fields, rows)
    with connection.cursor() as cursor:
        for start in range(0, len(rows), size):
            batch = rows[start : start + size]
            states = list(map(vars, batch))
            columns = [_column(field, states, connection) for field in fields]
            cursor.execute(
                f"INSERT INTO {quote(meta.db_table)} ({names})"
                f" VALUES {', '.join([marks] * len(batch))}{ending}",
                list(chain.from_iterable(zip(*columns, strict=True))),
            )
            if returns_ids:
                for each, (pk,) in zip(batch, sorted(cursor.fetchall()), strict=True):
                    setattr(each, meta.pk.attname, pk)
    for each in rows:
        each._state.adding, each._state.db = False, connection.alias


def update(model: type[Row], where: dict[str, Any], **values: Any) -> int:
    """As `filter(**where).update(**values)`, for plain values and a table of the model's own."""
    meta, connection = model._meta, connections[DEFAULT_DB_ALIAS]
    quote, fields = connection.ops.quote_name, {f.attname: f for f in meta.concrete_fields}
    changes, tests = (
        [f"{quote(str(fields[name].column))} = %s" for name in names] for names in (values, where)
    )
    given = [*values.items(), *where.items()]
    with connection.cursor() as cursor:
        cursor.execute(
            f"UPDATE {quote(meta.db_table)} SET {', '.join(changes)} WHERE {' AND '.join(tests)}",
            [fields[name].get_db_prep_save(value, connection) for name, value in given],
        )
        return cursor.rowcount


def _column(
    field: models.Field[Any, Any], states: list[dict[str, Any]], connection: Any
) -> Iterator[Any]:
    """Most columns repeat one value, which is prepared once."""
    values = list(map(itemgetter(field.attname), states))
    distinct = dict(zip(map(id, values), values, strict=True))
    prepared = {key: field.get_db_prep_save(value, connection) for key, value in distinct.items()}
    return map(prepared.__getitem__, map(id, values))
