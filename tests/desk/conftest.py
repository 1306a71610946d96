import pytest
from django.utils import timezone

from tests.desk.rows import TODAY, noon
from tests.support import people


@pytest.fixture(autouse=True)
def _station(db):
    people.station()


@pytest.fixture
def today(monkeypatch):
    monkeypatch.setattr(timezone, "now", lambda: noon(TODAY))
