"""What django-axes counts failed log-ins against."""

import unicodedata
from typing import Any

from django.http import HttpRequest


def username(request: HttpRequest, credentials: dict[str, Any] | None = None) -> str:
    """One spelling for each account, so that changing case or width buys no more guesses."""
    typed = (credentials or {}).get("username") or request.POST.get("username", "")
    return unicodedata.normalize("NFKC", typed).replace("\0", "").strip().lower()[:150]
