"""Bring a data folder and its database up to this version."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.core.management import CommandError, call_command
from django.db import OperationalError, connection

from appraisal import logs
from appraisal.accounts.models import User
from appraisal.applications.services import mending
from appraisal.errors import Refused
from appraisal.storage import WholeFileStorage
from fieldtests import verdicts
from reports import keys
from reports.reassessments import surveying

MIGRATION_LOCK = 0x6D696772617465  # "migrate"


def prepare() -> None:
    """Safe to repeat: it runs at every start."""
    connect()
    keys.require_keys()
    migrate()
    keys.prepare()
    WholeFileStorage().discard_leftovers()
    catch_up_with_the_rules()


def migrate() -> None:
    with _one_at_a_time():
        call_command("migrate", interactive=False, verbosity=0)


def catch_up_with_the_rules() -> None:
    """Queue whatever a corrected rule calls for. Nothing is judged here, so a start stays quick."""
    verdicts.request_outdated()
    surveying.request()
    mending.request_search()


def has_data() -> bool:
    """Whether anyone has an account. All other data starts from one."""
    connect()
    return User._meta.db_table in connection.introspection.table_names() and User.objects.exists()


def require_station() -> None:
    if not has_data():
        raise Refused("There is no station here. Check APPRAISAL_DATA_DIR and DATABASE_URL.")


def connect() -> None:
    try:
        connection.ensure_connection()
    except OperationalError as error:
        cause = logs.without_passwords(str(error).strip())
        raise CommandError(f"Cannot open the database. Check DATABASE_URL.\n{cause}") from error


@contextmanager
def _one_at_a_time() -> Iterator[None]:
    """Several web servers may start together on one PostgreSQL database."""
    connect()
    if connection.vendor != "postgresql":
        yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [MIGRATION_LOCK])
        try:
            yield
        finally:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [MIGRATION_LOCK])
