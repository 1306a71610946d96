"""What django-axes counts failed log-ins against."""

import unicodedata
from typing import Any

from axes.utils import reset
from django.http import HttpRequest


def username(request: HttpRequest, credentials: dict[str, Any] | None = None) -> str:
    """One spelling for each account, so that changing case or width buys no more guesses."""
    typed = (credentials or {}).get("username") or request.POST.get("username", "")
    return _spelling(typed)


def unlock(name: str) -> None:
    reset(username=_spelling(name))


def _spelling(typed: str) -> str:
    return unicodedata.normalize("NFKC", typed).replace("\0", "").strip().upper().lower()[:150]
