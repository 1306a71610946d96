import pytest

from tests.support import applications, people


@pytest.fixture
def maker(db):
    return people.manufacturer()


@pytest.fixture
def administrator(db):
    return people.administrator()


@pytest.fixture
def as_maker(maker):
    return people.client_for(maker)


@pytest.fixture
def as_administrator(administrator):
    return people.client_for(administrator)


@pytest.fixture
def blank(maker):
    return applications.draft()


@pytest.fixture
def complete(maker):
    """A draft that is ready to submit."""
    return applications.application("draft")
