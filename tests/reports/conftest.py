"""An issued report costs seconds, so each module builds what it needs once and rolls it back."""

import pytest
from django.core.cache import cache
from django.db import transaction
from django.utils import translation

from tests.support import field, people, reports


@pytest.fixture(scope="module")
def module_db(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock(), transaction.atomic():
        people.station()
        yield
        transaction.set_rollback(True)


@pytest.fixture(scope="module")
def _handed_in(module_db):
    application = field.handed_in()
    reports.signers(application)
    return application


@pytest.fixture(scope="module")
def _draft(module_db):
    return reports.drafted()


@pytest.fixture(scope="module")
def _report(module_db):
    return reports.issued()


def afresh(instance):
    return type(instance).objects.get(pk=instance.pk)


@pytest.fixture
def application(_handed_in, db):
    """In review, with three people ready to sign."""
    return afresh(_handed_in)


@pytest.fixture
def draft(_draft, db):
    """Rendered, and not signed yet."""
    return afresh(_draft)


@pytest.fixture
def report(_report, db):
    return afresh(_report)


@pytest.fixture(autouse=True)
def _in_english():
    cache.clear()
    translation.activate("en")
