"""Rows as JSON lines, read and written with the models of the backup's own migrations."""

import base64
import json
from collections.abc import Collection, Iterator
from contextlib import contextmanager, nullcontext
from typing import Any

from django.core.management.color import no_style
from django.db import connection, models, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader

from appraisal.errors import Refused

Key = tuple[str, str]
Model = type[models.Model]

# `migrate` fills the first two itself. Everyone logs in again after a restore.
LEFT_OUT = ("contenttypes", "auth", "sessions")
ROWS_AT_ONCE = 20  # A verdict's row is large.
PART_BYTES = 2**20


def applied_migrations() -> list[Key]:
    loader = MigrationLoader(connection)
    if unknown := set(loader.applied_migrations) - _known(loader):
        raise Refused(f"A newer version has migrated this database ({_name(unknown)}). Use it.")
    return sorted(set(loader.applied_migrations) & set(loader.graph.nodes))


def check_known(migrations: Collection[Key]) -> None:
    if unknown := set(migrations) - _known(MigrationLoader(None)):
        raise Refused(f"A newer version made this backup ({_name(unknown)}). Upgrade first.")


def models_at(migrations: Collection[Key]) -> dict[str, Model]:
    """By table."""
    state = MigrationLoader(connection).project_state(list(migrations))
    return {
        model._meta.db_table: model
        for model in state.apps.get_models(include_auto_created=True)
        if model._meta.managed and not model._meta.proxy and model._meta.app_label not in LEFT_OUT
    }


def migrate_to(migrations: Collection[Key]) -> None:
    """Give an empty database exactly these migrations, undoing any later ones."""
    for backwards in (True, False):
        executor = MigrationExecutor(connection)
        applied, wanted = set(executor.loader.applied_migrations), set(migrations)
        todo = applied - wanted if backwards else wanted - applied
        ordered = executor.migration_plan(executor.loader.graph.leaf_nodes(), clean_start=True)
        plan = [(each, backwards) for each, _ in ordered if (each.app_label, each.name) in todo]
        if plan:
            executor.migrate([], plan[::-1] if backwards else plan)


@contextmanager
def snapshot() -> Iterator[None]:
    """Every query inside sees the database as at one moment, and no writer has to wait."""
    is_sqlite = connection.vendor == "sqlite"
    start = "BEGIN DEFERRED" if is_sqlite else "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ"
    # On SQLite, `atomic` would take the write lock.
    with nullcontext() if is_sqlite else transaction.atomic(), connection.cursor() as cursor:
        cursor.execute(start)
        try:
            yield
        finally:
            if is_sqlite:
                cursor.execute("ROLLBACK")


def parts(model: Model) -> Iterator[bytes]:
    """The table in pieces. Each starts with a line that names the columns."""
    fields = _stored(model)
    head = _line([field.column for field in fields])
    rows = model._base_manager.order_by("pk").values_list(*(field.attname for field in fields))
    part = bytearray()
    for row in rows.iterator(ROWS_AT_ONCE):
        part += _line(row)
        if len(part) >= PART_BYTES:
            yield head + part
            part.clear()
    if part:
        yield head + part


def empty(tables: Collection[Model]) -> None:
    """Of the rows that migrations put there."""
    with connection.cursor() as cursor:
        for model in tables:
            if model._base_manager.exists():
                cursor.execute(f"DELETE FROM {connection.ops.quote_name(model._meta.db_table)}")


def insert(model: Model, part: bytes) -> None:
    """In plain SQL, so that no default and no `auto_now` replaces a stored value."""
    columns, *rows = map(json.loads, part.splitlines())
    by_column = {field.column: field for field in _stored(model)}
    fields, quote = [by_column[column] for column in columns], connection.ops.quote_name
    statement = (
        f"INSERT INTO {quote(model._meta.db_table)} ({', '.join(map(quote, columns))})"
        f" VALUES ({', '.join(['%s'] * len(columns))})"
    )
    with connection.cursor() as cursor:
        cursor.executemany(statement, [list(map(_parameter, fields, row)) for row in rows])


def continue_sequences(tables: Collection[Model]) -> None:
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), list(tables)):
            cursor.execute(statement)


def _stored(model: Model) -> list[Any]:
    return [field for field in model._meta.local_concrete_fields if not field.generated]


def _line(values: Any) -> bytes:
    return json.dumps(values, separators=(",", ":"), default=_as_text).encode() + b"\n"


def _as_text(value: Any) -> str:
    """Unlike Django's own encoder, this keeps the microseconds that the audit hashes cover."""
    return base64.b64encode(value).decode() if isinstance(value, bytes | memoryview) else str(value)


def _parameter(field: Any, value: Any) -> Any:
    if value is None and field.null:
        return None
    return field.get_db_prep_value(field.to_python(value), connection)


def _known(loader: MigrationLoader) -> set[Key]:
    on_disk = loader.disk_migrations
    return set(on_disk).union(*(map(tuple, each.replaces) for each in on_disk.values()))  # type: ignore[arg-type]


def _name(keys: set[Key]) -> str:
    return ".".join(min(keys))
