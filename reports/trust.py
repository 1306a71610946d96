"""Whose seal counts, and on which files. It travels as authorities.json, for checks elsewhere.

The key of an earlier authority may be in anyone's hands. So it vouches only for the files that
the station issued in its time, which are named by their SHA-256.
"""

import json
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from cryptography import x509
from django.db.models import QuerySet

from reports import keys
from reports.models import Report
from reports.pki import certificates

FILE = "authorities.json"
FORMAT = 1


@dataclass(frozen=True)
class Trusted:
    """`only` is None for the authority in use, and `certificate` if no copy of it was left."""

    certificate: x509.Certificate | None
    only: Collection[str] | None = None


def in_these(reports: QuerySet[Report]) -> list[Trusted]:
    """The station's authorities, the earlier ones for these reports alone."""
    found = []
    for authority in keys.known_authorities():
        before = reports.filter(issued_at__lte=authority.ended_at) if authority.ended_at else None
        only = None if before is None else set(before.values_list("sha256", flat=True))
        found.append(Trusted(authority.certificate, only))
    return found


def dump(trusted: Sequence[Trusted]) -> bytes:
    listed = [
        {
            "certificate": each.certificate and certificates.to_pem(each.certificate).decode(),
            "only": None if each.only is None else sorted(each.only),
        }
        for each in trusted
    ]
    return json.dumps({"format": FORMAT, "authorities": listed}, indent=1).encode()


def load(content: bytes) -> list[Trusted]:
    """What `dump` wrote, or one certificate as PEM. Raises ValueError."""
    if not content.lstrip().startswith(b"{"):
        return [Trusted(x509.load_pem_x509_certificate(content))]
    try:
        stated = json.loads(content)
        found = [_loaded(each["certificate"], each["only"]) for each in stated["authorities"]]
        if stated["format"] == FORMAT and found:
            return found
    except (KeyError, TypeError, AttributeError, RecursionError):
        pass
    raise ValueError("Not a list of authorities.")


def _loaded(pem: str | None, only: list[str] | None) -> Trusted:
    certificate = x509.load_pem_x509_certificate(pem.encode()) if pem else None
    return Trusted(certificate, None if only is None else set(only))
