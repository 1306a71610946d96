"""The one-time link that creates the first administrator. There is no default password."""

from datetime import timedelta
from typing import Any

from django.core import signing
from django.db import transaction
from django.urls import reverse
from django.utils.translation import gettext as _

from appraisal.accounts import office, people
from appraisal.accounts.models import Role, User
from appraisal.errors import Refused

SALT = "appraisal.first-start"
LIFETIME = timedelta(hours=24)


def is_done() -> bool:
    return User.objects.filter(role=Role.ADMINISTRATOR).exists()


def new_link() -> str | None:
    """The link's path, or None once there is an administrator."""
    return None if is_done() else reverse("accounts:first_start", args=[new_token()])


def new_token() -> str:
    return signing.TimestampSigner(salt=SALT, sep=".").sign("0")


def is_open(token: str) -> bool:
    try:
        signing.TimestampSigner(salt=SALT, sep=".").unsign(token, max_age=LIFETIME)
    except signing.BadSignature:
        return False
    return not is_done()


@transaction.atomic
def complete(token: str, station_details: dict[str, Any], password: str, **details: Any) -> User:
    office.lock_station()
    if not is_open(token):
        raise Refused(_("This link has been used or has expired."))
    user = people.create_account(None, password, role=Role.ADMINISTRATOR, **details)
    office.change_station(user, **station_details)
    return user
