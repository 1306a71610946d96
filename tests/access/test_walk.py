"""Every URL, for every role, by GET and by POST."""

import logging
from collections import Counter, defaultdict

import pytest
from django.db import transaction
from django.urls import reverse

from tests.access.walk import declared_routes, url_names
from tests.support import people

ROLES = {
    "visitor": lambda: None,
    "owner": people.manufacturer,
    "other manufacturer": people.other_manufacturer,
    "assigned inspector": people.inspector,
    "other inspector": people.other_inspector,
    "administrator": people.administrator,
}

GROUPS = defaultdict(list)
for declared in declared_routes():
    GROUPS[declared.builder].append(declared)


def test_every_url_says_who_may_reach_it():
    """A name that several patterns share needs as many routes."""
    known = Counter(route.name for route in declared_routes())
    assert sorted(Counter(url_names()) - known) == [], "add these to a file in tests/access/routes/"


@pytest.mark.slow
@pytest.mark.parametrize("routes", GROUPS.values(), ids=lambda routes: routes[0].name)
def test_each_role_reaches_what_it_may_and_nothing_else(db, routes, caplog):
    caplog.set_level(logging.ERROR, logger="django.request")
    people.station()
    users = {role: make() for role, make in ROLES.items()}
    built = routes[0].builder() if routes[0].builder else None
    clients = {role: people.client_for(user) for role, user in users.items()}
    faults = []
    for route in routes:
        url, answered = route.url(built), set()
        for method in ("get", "post"):
            for role, user in users.items():
                response = request(clients[role], route, method, url, user)
                if response.status_code == 405:
                    continue
                allowed = role in route.allowed(method)
                answered.add(method)
                if response.status_code >= 500 or is_denied(response) == allowed:
                    should = "may" if allowed else "may not"
                    faults.append(
                        f"{route.name}: {role} {should} {method.upper()} {url},"
                        f" and got {response.status_code}"
                    )
        assert answered, f"{route.name} answers neither GET nor POST"
    assert not faults, "\n".join(faults)


def request(client, route, method, url, user):
    """One request, leaving the database and the client's cookies as they were."""
    cookies = {name: morsel.value for name, morsel in client.cookies.items()}
    with transaction.atomic():
        if route.send:
            response = route.send(client, method, url, user)
        else:
            response = getattr(client, method)(url)
        if response.streaming:
            b"".join(response.streaming_content)
        transaction.set_rollback(True)
    client.cookies = type(client.cookies)(cookies)
    return response


def is_denied(response):
    sent_to_log_in = response.get("Location", "").startswith(reverse("accounts:login") + "?next=")
    return sent_to_log_in or response.status_code in (401, 403, 404)
