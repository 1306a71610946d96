"""Issue, revoke and recognise API tokens."""

import hashlib
from uuid import UUID

from django.db import transaction
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _

from appraisal.accounts import two_step
from appraisal.accounts.models import Station, User
from appraisal.audit import log
from appraisal.errors import Refused

from .models import Token

PREFIX = "appraisal_"
MAX_TOKENS = 20


@transaction.atomic
def issue(user: User, name: str, request_key: UUID) -> str:
    """Return the secret of a new token.

    It derives from the random `request_key`, which is not stored. So the second half of a double
    click shows the same token, and the database alone can never give it back.
    """
    keyed = salted_hmac("api-token", f"{user.pk}:{request_key}", algorithm="sha256")
    secret = PREFIX + keyed.hexdigest()
    User.objects.select_for_update(no_key=True).get(pk=user.pk)
    if made := Token.objects.filter(sha256=_hash(secret)).first():
        if made.revoked_at:
            raise Refused(_("This token has been revoked. Open the page again to make a new one."))
        return secret
    if user.api_tokens.filter(revoked_at=None).count() >= MAX_TOKENS:
        raise Refused(_("You can have %(limit)s tokens. Revoke one first.") % {"limit": MAX_TOKENS})
    token = Token.objects.create(user=user, name=name, sha256=_hash(secret), ending=secret[-4:])
    log.record("token.issued", user, token=token.pk, name=name)
    return secret


@transaction.atomic
def revoke(token: Token, actor: User) -> None:
    if token.user_id != actor.pk:
        raise Refused(_("Only its owner can revoke a token."))
    if Token.objects.filter(pk=token.pk, revoked_at=None).update(revoked_at=timezone.now()):
        log.record("token.revoked", actor, token=token.pk, name=token.name)


def owner_of(secret: str) -> User | None:
    """None unless the token stands and its owner could use the pages now."""
    standing = Token.objects.filter(
        sha256=_hash(secret),
        revoked_at=None,
        user__is_active=True,
        user__must_change_password=False,
    )
    token = standing.select_related("user").first()
    if token is None or (token.user.is_staff and two_step.is_owed(token.user, Station.current())):
        return None
    if token.last_used_on != timezone.localdate():
        Token.objects.filter(pk=token.pk).update(last_used_on=timezone.localdate())
    return token.user


def _hash(secret: str) -> str:
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()
