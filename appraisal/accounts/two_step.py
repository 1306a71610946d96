"""The second step of a staff log-in: a time-based code (TOTP), or a recovery code."""

import re
import secrets
import unicodedata

from django.db import transaction
from django.utils.translation import gettext as _
from django_otp.plugins.otp_static.models import StaticDevice, StaticToken
from django_otp.plugins.otp_totp.models import TOTPDevice

from appraisal.accounts import people
from appraisal.accounts.models import Station, User
from appraisal.accounts.saving import require_administrator
from appraisal.audit import log
from appraisal.errors import Refused

RECOVERY_CODES = 8
RECOVERY_ALPHABET = "abcdefghjkmnpqrstuvwxyz23456789"  # without the look-alikes 0 o 1 i l
RECOVERY_LENGTH = 10


@transaction.atomic
def device_of(user: User) -> TOTPDevice:
    """The user's secret. It stays the same while they set it up, so a reload spoils no scan."""
    _lock(user)
    return TOTPDevice.objects.get_or_create(
        user=user, defaults={"name": "Authenticator", "confirmed": False}
    )[0]


def turn_on(user: User, code: str) -> None:
    """`code` shows that the user's app has the secret. Their other sessions end."""
    if not user.is_staff:
        raise Refused(_("Two-step log-in is for the station's staff."))
    device_of(user)
    verify(user, code)
    with transaction.atomic():
        _lock(user)
        if user.uses_totp:
            return
        TOTPDevice.objects.filter(user=user).update(confirmed=True)
        user.uses_totp = True
        user.save(update_fields=["uses_totp"])
        _make_recovery_codes(user)
        log.record("account.two_step_on", user, user=user.pk, name=user.name)


def verify(user: User, code: str) -> None:
    """Use up a code, or raise Refused. Each wrong code doubles the wait before the next.

    Call it outside any transaction, or the refusal would undo the count of wrong codes.
    """
    code = re.sub(r"[\s-]", "", unicodedata.normalize("NFKC", code)).lower()
    with transaction.atomic():
        _lock(user)
        kind = StaticDevice if len(code) == RECOVERY_LENGTH else TOTPDevice
        device = kind.objects.filter(user=user).first()
        if device and not device.verify_is_allowed()[0]:
            raise Refused(_("Too many wrong codes. Wait a little, then try again."))
        is_right = device is not None and device.verify_token(code)
        if is_right and kind is StaticDevice:
            log.record("account.recovery_code_used", user, user=user.pk, name=user.name)
    if not is_right:
        raise Refused(_("This code is wrong or has been used. Check your phone's clock too."))


def recovery_codes(user: User) -> list[str]:
    tokens = StaticToken.objects.filter(device__user=user).order_by("pk")
    return [f"{code[:5]}-{code[5:]}" for code in tokens.values_list("token", flat=True)]


@transaction.atomic
def renew_recovery_codes(user: User) -> None:
    _lock(user)
    if not user.uses_totp:
        raise Refused(_("Two-step log-in is off."))
    _make_recovery_codes(user)
    log.record("account.recovery_codes_renewed", user, user=user.pk, name=user.name)


@transaction.atomic
def turn_off(user: User) -> None:
    """Where the station requires it, the user is then held until they have set it up again."""
    _lock(user)
    remove(user, actor=user)


@transaction.atomic
def reset(actor: User, person: User) -> None:
    """For somebody who has lost both their phone and their recovery codes."""
    require_administrator(actor)
    remove(people.lock_to_manage(actor, person), actor=actor)


def remove(user: User, *, actor: User | None) -> None:
    TOTPDevice.objects.filter(user=user).delete()
    StaticDevice.objects.filter(user=user).delete()
    if user.uses_totp:
        user.uses_totp = False
        user.save(update_fields=["uses_totp"])
        log.record("account.two_step_off", actor, user=user.pk, name=user.name)


def is_owed(user: User, station: Station) -> bool:
    return user.is_staff and not user.uses_totp and station.requires_totp


def _make_recovery_codes(user: User) -> None:
    StaticDevice.objects.filter(user=user).delete()
    device = StaticDevice.objects.create(user=user, name="Recovery codes")
    for _n in range(RECOVERY_CODES):
        code = "".join(secrets.choice(RECOVERY_ALPHABET) for _place in range(RECOVERY_LENGTH))
        device.token_set.create(token=code)


def _lock(user: User) -> None:
    locked = User.objects.select_for_update(no_key=True)
    user.refresh_from_db(fields=["uses_totp"], from_queryset=locked)
