"""Lift the triggers that keep history whole: to empty a test database, or to play a forger."""

from contextlib import contextmanager

import pytest
from django.core.management.commands import flush as flush_command
from django.db import connection
from django.db.backends.base.operations import BaseDatabaseOperations

from appraisal.audit import guards


@contextmanager
def unguarded():
    connection.check_constraints()  # PostgreSQL alters no table that has checks pending.
    guards.remove(connection)
    try:
        yield
    finally:
        guards.install(connection)


@pytest.fixture(scope="session", autouse=True)
def flush_past_the_guards():
    """A transactional test ends by emptying every table. SQLite's ids then start again."""
    flush = BaseDatabaseOperations.execute_sql_flush

    def flush_unguarded(operations, statements):
        if connection.vendor == "sqlite":
            statements = [*statements, "DELETE FROM sqlite_sequence"]
        with unguarded():
            flush(operations, statements)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(BaseDatabaseOperations, "execute_sql_flush", flush_unguarded)
        # It would fill Django's tables of content types and permissions, which nothing reads.
        patch.setattr(flush_command, "emit_post_migrate_signal", lambda *arguments: None)
        yield
