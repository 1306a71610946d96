import pytest
from django.utils import translation

from tests.support import applications, people
from tests.support.tablet import PORTRAIT, Link, Tablet


@pytest.fixture(autouse=True)
def _english():
    with translation.override("en"):
        yield


@pytest.fixture
def inspector(db):
    return people.inspector()


@pytest.fixture
def application(inspector):
    """Mulberry, in testing, with nothing recorded."""
    people.station()
    return applications.application("testing")


@pytest.fixture
def link(transactional_db):
    with Link().serving() as served:
        yield served


@pytest.fixture
def new_tablet(link, application, new_page):
    """A tablet on which `user`, by default the assigned inspector, is logged in."""

    def make(user=None, **options):
        page = new_page(**{"viewport": PORTRAIT, **options})
        client = people.client_for(user or people.inspector())
        session = {"name": "sessionid", "value": client.cookies["sessionid"].value, "url": link.url}
        page.context.add_cookies([session])
        return Tablet(page, link, application)

    return make


@pytest.fixture
def tablet(new_tablet):
    return new_tablet()
