import pytest
from django.utils import translation

from tests.fieldtests.conftest import application, change, inspector, send  # noqa: F401


@pytest.fixture(autouse=True)
def _in_english():
    translation.activate("en")
