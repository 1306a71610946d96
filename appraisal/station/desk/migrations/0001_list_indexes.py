"""Indexes that keep lists quick for a province. One station on SQLite does not need them."""

from typing import Any

from django.db import migrations

PAIRS = """
CREATE FUNCTION desk_pairs(words text) RETURNS text[]
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE COST 10
AS 'SELECT array(SELECT substr(upper(words), n, 2) FROM generate_series(1, length(words) - 1) n)'
"""
INDEXES = {
    "desk_search_number": "applications_application USING gin (desk_pairs(number)) WITH (fastupdate = off)",
    "desk_search_model": "applications_application USING gin (desk_pairs(model_name)) WITH (fastupdate = off)",
    "desk_search_company": "accounts_company USING gin (desk_pairs(name)) WITH (fastupdate = off)",
    "desk_by_model": "applications_application (left(model_name, 100), id)",
    "desk_by_change": "applications_application (stage_since, id)",
    "desk_by_submission": "applications_application (submitted_at, id)",
    "desk_by_test_date": "applications_application (test_date, id)",
    "desk_by_test_date_down": "applications_application (test_date DESC NULLS LAST, id DESC)",
    "desk_of_stage": "applications_application (stage, id)",
    "desk_of_outline": "applications_application (outline_key, id)",
    "desk_testing": "applications_application (stage, test_date)",
    "desk_of_inspector": "applications_application_inspectors (user_id, application_id)",
}


def create(apps: Any, editor: Any) -> None:
    if editor.connection.vendor == "postgresql":
        editor.execute(PAIRS)
        for name, definition in INDEXES.items():
            editor.execute(f"CREATE INDEX {name} ON {definition}")


def drop(apps: Any, editor: Any) -> None:
    if editor.connection.vendor == "postgresql":
        editor.execute(f"DROP INDEX {', '.join(INDEXES)}")
        editor.execute("DROP FUNCTION desk_pairs")


class Migration(migrations.Migration):
    dependencies = [("accounts", "0001_initial"), ("applications", "0001_initial")]
    operations = [migrations.RunPython(create, drop)]
