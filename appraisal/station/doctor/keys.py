"""The signing keys: there, this station's, private, and in date."""

import os
from collections.abc import Iterator
from datetime import datetime, timedelta

from django.utils import timezone
from django.utils.translation import gettext as _

from reports import keys
from reports.models import SigningKey

from .findings import Finding, Level

NOTICE = timedelta(days=30)
AUTHORITY_NOTICE = timedelta(days=365)


def examine() -> Iterator[Finding]:
    """It changes nothing."""
    if fault := keys.fault():
        yield Finding(Level.FAILING, fault, keys.how_to_recover())
        return
    problems = [*_exposed(), *_authority(), *_seal(), *_signers()]
    yield from problems or [Finding(Level.OK, _("The signing keys are in order."))]


def _exposed() -> Iterator[Finding]:
    if os.name != "posix":  # Windows keeps permissions in lists that a file's mode does not show.
        return
    for path in sorted(keys.folder().glob("*.key")):
        if path.is_file() and path.stat().st_mode & 0o077:
            yield Finding(
                Level.WARNING,
                _("The key %(path)s is not private to its owner.") % {"path": path},
                _(
                    "Run “chmod 600” on it. If someone may have copied it, run"
                    " “manage.py change_authority --leaked --reason TEXT”."
                ),
            )


def _authority() -> Iterator[Finding]:
    for certificate in keys.at_hand()[:1]:
        end = certificate.not_valid_after_utc
        if certificate.not_valid_before_utc > timezone.now() or _is_near(end, AUTHORITY_NOTICE):
            yield Finding(
                Level.WARNING if timezone.now() < end < _in(AUTHORITY_NOTICE) else Level.FAILING,
                _("The authority's certificate is valid only from %(first)s to %(last)s.")
                % {"first": _day(certificate.not_valid_before_utc), "last": _day(end)},
                _(
                    "Check the computer's clock. If it is right, move keys/ out of the data folder"
                    " and run “manage.py change_authority --lost --reason TEXT”."
                ),
            )


def _seal() -> Iterator[Finding]:
    """The station's own certificate for it needs nobody: it is renewed whenever it is used."""
    advice = _("Under Report settings, import a certificate or go back to the station's own.")
    if keys.has_lost_imported_seal():
        yield Finding(Level.FAILING, keys.lost_seal(), advice)
    elif (seal := keys.imported_seal()) and _is_near(end := seal.certificate.not_valid_after_utc):
        yield Finding(
            Level.WARNING,
            _("The seal's imported certificate is valid only until %(day)s.") % {"day": _day(end)},
            advice,
        )


def _signers() -> Iterator[Finding]:
    ending = SigningKey.objects.current().filter(user__is_active=True, expires_at__lt=_in(NOTICE))
    for name, end in ending.values_list("user__name", "expires_at"):
        yield Finding(
            Level.WARNING,
            _("The signing key of %(name)s is valid only until %(day)s.")
            % {"name": name, "day": _day(end)},
            _(
                "Once their drafts are issued, they revoke it and make a new one under"
                " “My signing key”."
            ),
        )


def _is_near(end: datetime, notice: timedelta = NOTICE) -> bool:
    return end < _in(notice)


def _in(period: timedelta) -> datetime:
    return timezone.now() + period


def _day(moment: datetime) -> str:
    return timezone.localdate(moment).isoformat()
