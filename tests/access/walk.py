"""The vocabulary for saying who may reach each URL.

Every module in `routes/` has a list `ROUTES`. Its builders make what a URL needs, for the owner
`people.manufacturer()` and the assigned `people.inspector()`.
"""

import pkgutil
from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path

from django.urls import URLResolver, get_resolver, reverse

NOBODY = frozenset()
VISITOR = frozenset({"visitor"})
OWNER = frozenset({"owner"})
OTHER_MANUFACTURER = frozenset({"other manufacturer"})
INSPECTOR = frozenset({"assigned inspector"})
OTHER_INSPECTOR = frozenset({"other inspector"})
ADMINISTRATOR = frozenset({"administrator"})
MANUFACTURERS = OWNER | OTHER_MANUFACTURER
INSPECTORS = INSPECTOR | OTHER_INSPECTOR
STAFF = INSPECTORS | ADMINISTRATOR
USERS = MANUFACTURERS | STAFF
EVERYONE = USERS | VISITOR


@dataclass(frozen=True)
class Route:
    """Who may GET a URL and who may POST to it (by default the same people).

    `args()` builds the URL's arguments. Or `given()` builds something, and `args(built)` picks
    them from it. Routes with one builder share what it built, since each request is rolled back.
    `send(client, method, url, user)` makes the request where a log-in cookie and an empty body
    will not do.
    """

    name: str
    get: frozenset
    args: Callable | None = None
    post: frozenset | None = None
    given: Callable | None = None
    send: Callable | None = None

    @property
    def builder(self):
        return self.given or self.args

    def url(self, built):
        arguments = built
        if self.given:
            arguments = self.args(built) if self.args else None
        return reverse(self.name, args=arguments)

    def allowed(self, method):
        return self.post if method == "post" and self.post is not None else self.get


def declared_routes():
    modules = pkgutil.iter_modules([str(Path(__file__).parent / "routes")])
    return [
        route
        for module in modules
        for route in import_module(f"tests.access.routes.{module.name}").ROUTES
    ]


def url_names(resolver=None, namespace=""):
    """The name of every URL of the project; the pattern itself for one without a name."""
    for entry in (resolver or get_resolver()).url_patterns:
        if isinstance(entry, URLResolver):
            inner = f"{entry.namespace}:" if entry.namespace else ""
            yield from url_names(entry, namespace + inner)
        else:
            yield namespace + (entry.name or f"<unnamed {entry.pattern}>")
