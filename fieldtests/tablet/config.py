"""The addresses and words that the scripts in static/field take from the page."""

from typing import Any

from django.urls import reverse

from appraisal.accounts.models import Station, User
from appraisal.accounts.templatetags.site import STATUS_WORDS

from .words import words


def for_user(user: User, station: Station) -> dict[str, Any]:
    """`account` names the device's storage. A demo at the same address has the same user ids."""
    who = {"user": user.pk, "account": f"demo{user.pk}" if station.is_demo else str(user.pk)}
    if not user.is_inspector:
        return who
    urls = {
        "sync": reverse("fieldtests:sync", args=[0]),
        "photo": reverse("fieldtests:sync_photo", args=[0]),
        "pack": reverse("fieldtests:pack", args=[0]),
        "worker": reverse("fieldtests:worker"),
        "login": reverse("accounts:login"),
    }
    statuses = {status: str(word) for status, word in STATUS_WORDS.items()}
    return who | {"inspector": True, "urls": urls, "words": statuses | words()}
