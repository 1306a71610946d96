"""What the database knows of the station's authorities, whatever keys/ holds.

An authority is recorded when it first certifies someone. Release 0.1.0 recorded none, so there
they are traced from the signers' certificates and signatures.
"""

from collections.abc import Iterator, Sequence
from datetime import datetime

from cryptography import x509
from django.db import connection, transaction
from django.db.models import Max
from django.utils import timezone

from reports.models import Authority, Report, SigningKey
from reports.pki import certificates


def recorded() -> list[Authority]:
    """Newest first, so the one in use leads. The database may not be migrated yet."""
    has_table = Authority._meta.db_table in connection.introspection.table_names()
    return list(Authority.objects.all()) if has_table else []


def known(at_hand: Sequence[x509.Certificate]) -> list[Authority]:
    """Newest first; none while nobody has been certified. `at_hand` are those in keys/."""
    return recorded() or _traced(at_hand)


@transaction.atomic
def record(found: Sequence[Authority]) -> None:
    """Saves what `known` traced, unless another process has just done so."""
    current, *earlier = found
    facts = {"certificate_pem": current.certificate_pem}
    if Authority.objects.get_or_create(ended="", defaults=facts)[1]:
        Authority.objects.bulk_create(earlier)


def end_of_use() -> datetime:
    """Now, unless the clock has gone back: all that an authority issued precedes its end."""
    latest = Report.objects.aggregate(latest=Max("issued_at"))["latest"]
    return max(filter(None, (timezone.now(), latest)))


def _traced(at_hand: Sequence[x509.Certificate]) -> list[Authority]:
    if SigningKey._meta.db_table not in connection.introspection.table_names():
        return []
    keys = list(SigningKey.objects.all())
    if not keys:
        return []
    certified, candidates = [], list(at_hand)
    for key in keys:
        carried = list(_carried(key))
        candidates += [each for each in carried if certificates.issued_by(each, each)]
        certified += _endorsements(key, carried) if key.is_imported else [key.certificate]
    issuers = [
        next((each for each in candidates if certificates.issued_by(holder, each)), None)
        for holder in certified
    ]
    # There are several if 0.1.0 replaced a lost one, and none if all keys are imported and unused.
    in_use = [each for each in at_hand[:1] if each in issuers or not issuers]
    current, *earlier = list(dict.fromkeys([*in_use, *issuers])) or [None]
    lost = {"ended": Authority.End.LOST, "ended_at": end_of_use()}
    return [Authority.of(current), *(Authority.of(each, **lost) for each in earlier)]


def _carried(key: SigningKey) -> Iterator[x509.Certificate]:
    """The certificates in a signature that this key made."""
    from reports.pki import inspection

    for appended in key.signatures.values_list("appended", flat=True)[:1]:
        yield from inspection.certificates_in(bytes(appended))


def _endorsements(key: SigningKey, carried: list[x509.Certificate]) -> list[x509.Certificate]:
    own = key.certificate
    return [each for each in carried if each != own and each.public_key() == own.public_key()]
