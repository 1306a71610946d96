"""Getting back into an account whose password is forgotten."""

import secrets
import time

from django.contrib.auth.tokens import default_token_generator
from django.db import transaction
from django.db.models import Q
from django.urls import reverse
from django.utils.translation import gettext as _

from appraisal.accounts import people, two_step
from appraisal.accounts.models import User
from appraisal.audit import log
from appraisal.errors import Refused
from appraisal.jobs import queue

SECONDS_BETWEEN_MAILS = 5 * 60


@transaction.atomic
def request_link(name_or_address: str) -> None:
    """Mail a link to each matching account. The caller learns nothing of whether there was one."""
    named = Q(username__iexact=name_or_address) | Q(email__iexact=name_or_address)
    window = int(time.time() // SECONDS_BETWEEN_MAILS)
    for user in User.objects.filter(named, is_active=True).exclude(email=""):
        queue.enqueue("accounts.mail_reset_link", key=f"{user.pk}:{window}", user_id=user.pk)


def new_link(user: User) -> str:
    token = default_token_generator.make_token(user)
    return reverse("accounts:new_password", args=[user.pk, token])


def owner_of_link(user_id: int, token: str) -> User | None:
    """A link stops working when it expires, and when the user logs in or sets a password."""
    user = User.objects.filter(pk=user_id, is_active=True).first()
    return user if default_token_generator.check_token(user, token) else None


@transaction.atomic
def use_link(user: User, token: str, password: str) -> None:
    user = User.objects.select_for_update(no_key=True).get(pk=user.pk)
    if owner_of_link(user.pk, token) is None:
        raise Refused(_("This link has been used or has expired."))
    people.change_password(user, password)


@transaction.atomic
def reset_at_the_server(user: User) -> str:
    """For an only administrator who is locked out. Returns their temporary password."""
    user = User.objects.select_for_update(no_key=True).get(pk=user.pk)
    password = secrets.token_hex(8)
    people.store_password(user, password, temporary=True)
    two_step.remove(user, actor=None)
    log.record("account.password_reset", None, user=user.pk, name=user.name)
    return password
