"""Triggers with which the database itself refuses to change or delete history.

SQLite drops a table's triggers whenever a migration rebuilds it, so a migration that alters
one of these tables must end with `install`.
"""

from django.db.backends.base.base import BaseDatabaseWrapper

TABLES = {"audit_event": "sequence", "audit_entry": "id"}
MESSAGE = "the audit trail is append-only"


def install(connection: BaseDatabaseWrapper) -> None:
    remove(connection)
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute(
                "CREATE FUNCTION audit_refuse() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN"
                f" RAISE integrity_constraint_violation USING MESSAGE = '{MESSAGE}'; END $$"
            )
        for name, definition in _triggers(connection.vendor).items():
            cursor.execute(f"CREATE TRIGGER {name} {definition}")


def remove(connection: BaseDatabaseWrapper) -> None:
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute("DROP FUNCTION IF EXISTS audit_refuse() CASCADE")
        else:
            for name in _triggers(connection.vendor):
                cursor.execute(f"DROP TRIGGER IF EXISTS {name}")


def _triggers(vendor: str) -> dict[str, str]:
    found = {}
    for table, key in TABLES.items():
        if vendor == "postgresql":
            refuse = "EXECUTE FUNCTION audit_refuse()"
            found[f"{table}_rows"] = f"BEFORE UPDATE OR DELETE ON {table} FOR EACH ROW {refuse}"
            found[f"{table}_truncate"] = f"BEFORE TRUNCATE ON {table} {refuse}"
        else:
            refuse = f"BEGIN SELECT RAISE(ABORT, '{MESSAGE}'); END"
            found[f"{table}_update"] = f"BEFORE UPDATE ON {table} {refuse}"
            found[f"{table}_delete"] = f"BEFORE DELETE ON {table} {refuse}"
            # INSERT OR REPLACE deletes a row without firing its delete trigger.
            taken = f"EXISTS (SELECT 1 FROM {table} WHERE {key} = NEW.{key})"
            found[f"{table}_replace"] = f"BEFORE INSERT ON {table} WHEN {taken} {refuse}"
    return found
