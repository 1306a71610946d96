import os
from collections.abc import Iterator
from ipaddress import ip_address
from urllib.parse import urlsplit

from django.conf import settings
from django.utils.translation import gettext as _

from appraisal.jobs.models import Heartbeat

from .findings import Finding, Level


def examine() -> Iterator[Finding]:
    """The worker prints the address, and `serve` may have given it one that a command lacks."""
    stated = os.environ.get("APPRAISAL_PUBLIC_URL", "").rstrip("/")
    beat = Heartbeat.objects.first() if Heartbeat.is_fresh() or not stated else None
    printed = beat.public_url if beat else settings.PUBLIC_URL
    named, parts = {"address": printed, "stated": stated}, urlsplit(printed)
    if stated and stated != printed:
        yield Finding(
            Level.FAILING,
            _("The address is set to %(stated)s, but the worker prints %(address)s on reports.")
            % named,
            _("Give every process the same APPRAISAL_PUBLIC_URL, and start them again."),
        )
    elif _is_this_computer(parts.hostname or ""):
        yield Finding(
            Level.WARNING,
            _("QR codes and mailed links lead to %(address)s, which only this computer can open.")
            % named,
            _(
                "Before issuing a report, start the station with --https and --host, or set"
                " APPRAISAL_PUBLIC_URL to the address by which the public reaches it."
            ),
        )
    elif parts.scheme != "https":
        yield Finding(
            Level.WARNING,
            _(
                "%(address)s is plain HTTP: passwords travel unprotected, and tablets cannot"
                " work offline."
            )
            % named,
            _("Start the station with --https, or put it behind a proxy that has a certificate."),
        )
    else:
        yield Finding(Level.OK, _("QR codes and mailed links lead to %(address)s.") % named)


def _is_this_computer(host: str) -> bool:
    try:
        return ip_address(host).is_loopback or ip_address(host).is_unspecified
    except ValueError:
        return host.rpartition(".")[2] == "localhost"
