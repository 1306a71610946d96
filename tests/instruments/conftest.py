import pytest
from django.utils import translation

from tests.support import applications, people


@pytest.fixture(autouse=True)
def _english():
    with translation.override("en"):
        yield


@pytest.fixture
def application(db):
    """Mulberry, in testing, with nothing recorded."""
    people.station()
    return applications.application("testing")
