"""How often a stranger may do something: by address here, and by account in django-axes."""

import ipaddress
import re
import unicodedata
from datetime import UTC, datetime, timedelta
from typing import Any

from axes.utils import reset
from django.db import transaction
from django.http import HttpRequest
from django.utils import timezone
from django.utils.crypto import salted_hmac

from appraisal.accounts.models import Throttled


@transaction.atomic
def spend(purpose: str, address: str, most: int, period: timedelta) -> datetime | None:
    """Count one use. If `most` were made within the period, say when the next may be instead.

    The count is a row, so all processes share it, and it is undone with the caller's transaction.
    """
    now = timezone.now()
    key = salted_hmac(f"throttle.{purpose}", _network(address), algorithm="sha256").hexdigest()
    rows = Throttled.objects.select_for_update()
    row = rows.get_or_create(key=key, defaults={"expires_at": now + period})[0]
    recent = [moment for moment in row.moments if moment > (now - period).timestamp()]
    if len(recent) >= most:
        return datetime.fromtimestamp(recent[-most], UTC) + period
    row.moments, row.expires_at = [*recent, now.timestamp()], now + period
    row.save()
    expired = Throttled.objects.select_for_update(skip_locked=True).filter(expires_at__lt=now)
    Throttled.objects.filter(pk__in=list(expired.values_list("pk", flat=True)[:100])).delete()
    return None


def _network(address: str) -> str:
    """One IPv6 subscriber has a whole /64. Some proxies forward the port too."""
    with_port = re.fullmatch(r"\[(.+)\](?::\d+)?|([\d.]+):\d+", address)
    try:
        found = ipaddress.ip_address(with_port[1] or with_port[2] if with_port else address)
    except ValueError:
        return ""
    if isinstance(found, ipaddress.IPv6Address):
        return str(found.ipv4_mapped or ipaddress.IPv6Network((int(found), 64), strict=False))
    return str(found)


def username(request: HttpRequest, credentials: dict[str, Any] | None = None) -> str:
    """One spelling for each account, so that changing case or width buys no more guesses."""
    typed = (credentials or {}).get("username") or request.POST.get("username", "")
    return _spelling(typed)


def unlock(name: str) -> None:
    reset(username=_spelling(name))


def _spelling(typed: str) -> str:
    return unicodedata.normalize("NFKC", typed).replace("\0", "").strip().upper().lower()[:150]
