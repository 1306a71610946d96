"""People and tablets that reach a running station over HTTP."""

import re
import uuid
from datetime import UTC, datetime

import requests
from django.urls import reverse


class Visitor(requests.Session):
    """With `proxied`, it reaches a loopback address the way a TLS proxy would."""

    def __init__(self, url, proxied=False):
        super().__init__()
        self.url, self.trust_env = url, False
        self.headers["Accept-Language"] = "en"
        if proxied:
            self.headers["X-Forwarded-Proto"] = "https"
            self.headers["Origin"] = url.replace("http", "https", 1)

    def request(self, method, url, **options):
        for cookie in self.cookies:
            cookie.secure = False  # The proxy's leg is plain HTTP.
        headers = {"X-CSRFToken": self.cookies.get("csrftoken", "")}
        return super().request(method, self.url + url, headers=headers, timeout=120, **options)

    def open(self, name, *args):
        response = self.get(reverse(name, args=args), allow_redirects=False)
        assert response.status_code == 200, f"{name}: {response.status_code}"
        return response

    def submit(self, name, *args, **data):
        """Post a form, which must be accepted."""
        response = self.post(reverse(name, args=args), data, allow_redirects=False)
        problems = re.findall(r"(?:invalid-feedback|alert-danger).*?</\w+>", response.text, re.S)
        assert response.status_code == 302, f"{name}: {response.status_code} {problems}"
        return response

    def log_in(self, username, password):
        self.open("accounts:login")
        self.submit("accounts:login", username=username, password=password)
        return self


class Tablet:
    """Types ever new numbers into one cell, and sends each until it is acknowledged."""

    def __init__(self, visitor, user, application, machine, path, was=None):
        self.visitor, self.user, self.machine, self.path = visitor, user, machine, path
        self.url = reverse("fieldtests:sync", args=[application])
        self.was, self.waiting, self.acknowledged = was, [], []

    def type(self, value):
        change = {"id": str(uuid.uuid4()), "kind": "value", "at": datetime.now(UTC).isoformat()}
        change |= {"machine": self.machine, "path": self.path, "attempt": 1, "revision": 0}
        self.waiting.append(change | {"was": self.was, "value": value, "reason": "重新测量"})
        self.was = value

    def sync(self):
        """Whether the station acknowledged what was waiting."""
        batch = {"format": 1, "user": self.user, "changes": self.waiting}
        try:
            response = self.visitor.post(self.url, json=batch, allow_redirects=False)
        except requests.RequestException:
            return False
        if response.status_code >= 500:
            return False
        assert response.json()["acknowledged"] == [change["id"] for change in self.waiting]
        self.acknowledged += [change["value"] for change in self.waiting]
        self.waiting = []
        return True
