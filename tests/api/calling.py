"""Call the API as a program would: with a token, no cookie and no CSRF token."""

import json
from uuid import uuid4

from django.test import Client

from appraisal.station.api import tokens


def bearer(user):
    return {"authorization": f"Bearer {tokens.issue(user, 'tests', uuid4())}"} if user else {}


class Api:
    def __init__(self, user=None):
        headers = bearer(user) | {"accept-language": "en"}
        self.client = Client(enforce_csrf_checks=True, headers=headers)

    def __call__(self, method, path, body=None, expect=200):
        """Send JSON, or text as it is; check the status and return the answer's JSON."""
        content = body if isinstance(body, str | bytes | None) else json.dumps(body)
        response = self.client.generic(method, f"/api/v1{path}", content or "", "application/json")
        assert response.status_code == expect, response.content
        return response.json() if response.content else None

    def upload(self, path, document, file):
        return self.client.post(f"/api/v1{path}/files", {"document": document, "file": file})
