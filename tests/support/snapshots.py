"""Build a station's first application once in a run, and copy its rows and files thereafter.

A copy is used only where a build would give the same but for its times and random numbers.
Anywhere else, and always on PostgreSQL, the builder runs.
"""

import hashlib
import pickle
import shutil
from contextlib import contextmanager
from functools import cache, wraps
from types import SimpleNamespace

import pytest
from django.apps import apps
from django.conf import UserSettingsHolder, settings
from django.db import connection, models, transaction
from django.utils import timezone, translation

from appraisal.accounts.models import Company, Station, User
from outlines import registry
from tests.support import folders

PEOPLE = (Company, Station, User)
DJANGOS_OWN = {"auth", "contenttypes", "sessions"}

_run = SimpleNamespace(tmp_path_factory=None, monkeypatch=pytest.MonkeyPatch(), builds=0)


@pytest.fixture(scope="session", autouse=True)
def keep_snapshots(tmp_path_factory):
    _run.tmp_path_factory = tmp_path_factory


@pytest.fixture(autouse=True)
def watch_for_patches(monkeypatch):
    _run.monkeypatch = monkeypatch


def snapshotted(builder):
    """For a function that returns a model instance. The caller gets that as read afresh."""

    @wraps(builder)
    def build_or_copy(*arguments, **options):
        if not all(isinstance(each, str | int | None) for each in (*arguments, *options.values())):
            return builder(*arguments, **options)
        if not _run.tmp_path_factory or _is_patched() or not _holds_only_people():
            return _afresh(builder(*arguments, **options))

        def build(folder):
            with _building():
                _save(folder, builder(*arguments, **options))

        name = _name(builder.__module__, builder.__name__, arguments, options)
        return _restore(folders.built_once(_run.tmp_path_factory, name, build))

    return build_or_copy


def is_building():
    return _run.builds > 0


@contextmanager
def _building():
    """It is rolled back, so that the first caller gets a copy like any other."""
    folders.clear()
    _run.builds += 1
    try:
        with transaction.atomic():
            yield
            transaction.set_rollback(True)
    finally:
        _run.builds -= 1


def _is_patched():
    """Whether the test has changed how the product behaves: its clock, rules, code or settings."""
    has_overrides = isinstance(settings._wrapped, UserSettingsHolder)
    return has_overrides or vars(_run.monkeypatch) != vars(pytest.MonkeyPatch())


def _holds_only_people():
    others = _tables().keys() - {model._meta.db_table for model in PEOPLE}
    return connection.vendor == "sqlite" and not any(_rows(table) for table in others)


def _name(*call):
    """Stands for the call and for all else that its outcome depends on."""
    people = [list(model.objects.order_by("pk").values(*_lasting(model))) for model in PEOPLE]
    world = (registry.digest_of_all(), translation.get_language(), timezone.localdate())
    return "snapshot-" + hashlib.sha256(repr((call, people, world)).encode()).hexdigest()[:16]


def _lasting(model):
    return [
        field.attname
        for field in model._meta.concrete_fields
        if not isinstance(field, models.DateTimeField) and field.name != "password"
    ]


def _save(folder, made):
    folder.mkdir()
    for path in folders.stored():
        shutil.copytree(path, folder / "stored" / path.name)
    rows = {table: found for table in _tables() if (found := _rows(table))}
    (folder / "rows").write_bytes(pickle.dumps((rows, made._meta.label, made.pk)))


def _restore(folder):
    """Rows that are there already, such as the test's own people, stay as they are."""
    folders.clear()
    for path in folder.glob("stored/*"):
        shutil.copytree(path, settings.DATA_DIR / path.name)
    rows, label, pk = pickle.loads((folder / "rows").read_bytes())
    with transaction.atomic(), connection.cursor() as cursor:
        for table, found in rows.items():
            columns, marks = ", ".join(_tables()[table]), ", ".join(["%s"] * len(found[0]))
            cursor.executemany(f"INSERT OR IGNORE INTO {table} ({columns}) VALUES ({marks})", found)
    return apps.get_model(label).objects.get(pk=pk)


def _afresh(instance):
    return type(instance).objects.get(pk=instance.pk)


@cache
def _tables():
    """The columns of each of the product's tables."""
    return {
        meta.db_table: [f'"{field.column}"' for field in meta.local_concrete_fields]
        for meta in (model._meta for model in apps.get_models(include_auto_created=True))
        if meta.managed and not meta.proxy and meta.app_label not in DJANGOS_OWN
    }


def _rows(table):
    """As SQLite stores them: a unary plus keeps the driver from converting a column."""
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT +{', +'.join(_tables()[table])} FROM {table}")
        return cursor.fetchall()
