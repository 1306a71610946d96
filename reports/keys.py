"""The station's certificate authority and its seal, kept in the data folder under keys/.

The database says which keys these must be (see `authorities`). Only the authority's key cannot be
made again; the station's own seal and the public certificate follow from it.
"""

import logging
from collections.abc import Mapping
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from functools import lru_cache
from pathlib import Path

from cryptography import x509
from cryptography.exceptions import InvalidSignature, UnsupportedAlgorithm
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import padding
from django.conf import settings
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from appraisal import datadir
from appraisal.errors import Refused
from reports import authorities
from reports.models import Authority, ReportSettings
from reports.pki import certificates
from reports.pki.certificates import Credential, Holder

logger = logging.getLogger(__name__)

AUTHORITY_FILE = "authority.key"
SEAL_FILE = "seal.key"
IMPORTED_SEAL_FILE = "imported-seal.key"
PUBLIC_FILE = "station-ca.pem"
RENEW_BEFORE = timedelta(days=30)


class Unusable(Refused):
    """keys/ lacks the authority that the database names. Worded in every language."""


def folder() -> Path:
    return Path(settings.DATA_DIR) / "keys"


def ensure_keys() -> None:
    """Makes whichever keys are missing, but an authority only while none has certified anyone.

    Safe to call at every start, from several processes. Raises Unusable.
    """
    was_there = bool(_content(AUTHORITY_FILE))
    require_keys()
    if not was_there:
        _write(AUTHORITY_FILE, certificates.dump(certificates.new_authority()), replace=False)
    issuer = _issuer()
    public = certificates.to_pem(issuer.certificate)
    if _content(PUBLIC_FILE) != public:
        _write(PUBLIC_FILE, public)
        (folder() / PUBLIC_FILE).chmod(0o644)
    is_there, own = (folder() / SEAL_FILE).exists(), _read(SEAL_FILE)
    if not (own and certificates.issued_by(own.certificate, issuer.certificate)):
        if is_there:
            logger.warning("%s is damaged or another station's, and is made anew", SEAL_FILE)
        made = _certified(certificates.new_key(), certificates.SEAL)
        _write(SEAL_FILE, certificates.dump(made), replace=is_there)


def require_keys() -> None:
    """Raises Unusable, and writes nothing."""
    if fault():
        said = []
        for language, _name in settings.LANGUAGES:
            with translation.override(language):
                said.append(f"{fault()}\n{how_to_recover()}")
        raise Unusable("\n\n".join(said))


def fault() -> str:
    """Why the station cannot sign with what keys/ holds; nothing if it can."""
    path = folder() / AUTHORITY_FILE
    known, where = authorities.known(at_hand()), {"path": path}
    try:
        found = parse(path.read_bytes())
    except FileNotFoundError:
        missing = _("The key of the station's signing authority, %(path)s, is missing.")
        return missing % where if known else ""
    except OSError:
        return _("%(path)s cannot be read. Check its owner and permissions.") % where
    if found is None:
        return _("The key of the station's signing authority, %(path)s, is damaged.") % where
    if known and known[0].certificate != found.certificate:
        return _("%(path)s is the key of another station, or of an earlier authority.") % where
    return ""


def how_to_recover() -> str:
    return _(
        "Check that APPRAISAL_DATA_DIR names the station's data folder. If it does, copy keys/"
        " back, or run “manage.py restore_keys BACKUP”, which takes only the keys from a backup"
        " and keeps all newer data. If no copy is left, run “manage.py change_authority --lost"
        " --reason TEXT”; issued reports stay verifiable."
    )


def at_hand() -> list[x509.Certificate]:
    """The authorities' certificates that keys/ holds, whoever's they are. The key's comes first."""
    found = []
    for name in (AUTHORITY_FILE, PUBLIC_FILE):
        with suppress(ValueError, x509.InvalidVersion):
            found.append(x509.load_pem_x509_certificate(_content(name)))
    return [each for each in found if certificates.issued_by(each, each)]


def known_authorities() -> list[Authority]:
    """The one in use and then the earlier ones. It needs no private key, and makes none."""
    found = at_hand()
    return authorities.known(found) or [Authority.of(each) for each in found[:1]]


def prepare() -> None:
    """At a start, on a migrated database: `ensure_keys`, and record what had to be traced."""
    ensure_keys()
    if known := authorities.known(at_hand()):
        authorities.record(known)


def authority() -> Credential:
    """To certify someone with. From then on the station depends on it, so it is recorded."""
    ensure_keys()
    authorities.record(known_authorities())
    return _issuer()


def authority_certificate() -> x509.Certificate:
    """What a reader needs to check the reports that this station issues today."""
    known = known_authorities()
    if known and known[0].certificate:
        return known[0].certificate
    ensure_keys()
    return _issuer().certificate


def seal(station_name: str) -> Credential:
    """The seal: an imported certificate while that is valid, else the station's own.

    The station's own is issued anew when the station is renamed or it nears its end.
    """
    ensure_keys()
    if has_lost_imported_seal():
        advice = _("Under Report settings, import a certificate or go back to the station's own.")
        raise Refused(f"{lost_seal()} {advice}")
    imported = imported_seal()
    if imported and certificates.valid_at(imported.certificate, datetime.now(UTC)):
        return certificates.endorse(_issuer(), _sealer(station_name), imported)
    current = certificates.load((folder() / SEAL_FILE).read_bytes())
    lasts = certificates.valid_at(current.certificate, datetime.now(UTC) + RENEW_BEFORE)
    if lasts and Holder.of(current.certificate).name == station_name:
        return current
    renewed = _certified(current.key, station_name)
    _write(SEAL_FILE, certificates.dump(renewed))
    return renewed


def imported_seal() -> Credential | None:
    found = _read(IMPORTED_SEAL_FILE)
    return found if found and is_the_imported_seal(found) else None


def is_the_imported_seal(credential: Credential) -> bool:
    chosen = ReportSettings.current().seal_fingerprint
    return chosen == certificates.fingerprint(credential.certificate)


def has_lost_imported_seal() -> bool:
    return bool(ReportSettings.current().seal_fingerprint) and imported_seal() is None


def lost_seal() -> str:
    return _("The key that was imported for the seal is missing or damaged, so nothing is sealed.")


def set_imported_seal(credential: Credential | None) -> None:
    ensure_keys()
    chosen = certificates.fingerprint(credential.certificate) if credential else ""
    ReportSettings.objects.update_or_create(
        pk=ReportSettings.ONLY_ID, defaults={"seal_fingerprint": chosen}
    )
    if credential:
        _write(IMPORTED_SEAL_FILE, certificates.dump(credential))
    else:
        (folder() / IMPORTED_SEAL_FILE).unlink(missing_ok=True)


def replace_folder(files: Mapping[str, bytes]) -> Path | None:
    """A new keys/ with these files and the imported seal. Says where the old one has gone."""
    aside = folder().with_name(f"keys-set-aside-{timezone.now():%Y%m%d-%H%M%S-%f}")
    imported = _content(IMPORTED_SEAL_FILE)
    with suppress(FileNotFoundError):
        folder().rename(aside)
    for name, content in {**files, IMPORTED_SEAL_FILE: imported}.items():
        if content:
            _write(name, content)
    return aside if aside.exists() else None


@lru_cache(maxsize=4)
def parse(content: bytes) -> Credential | None:
    """A key file's content, unless it is damaged. A trial signature shows that it is not."""
    try:
        found = certificates.load(content)
        scheme = padding.PKCS1v15(), hashes.SHA256()
        found.key.public_key().verify(found.key.sign(b"", *scheme), b"", *scheme)
        if found.key.public_key() != found.certificate.public_key():
            return None
    except (ValueError, TypeError, InvalidSignature, UnsupportedAlgorithm, x509.InvalidVersion):
        return None
    return found


def _sealer(station_name: str) -> Holder:
    return Holder(certificates.SEAL, station_name, "seal")


def _certified(key: certificates.PrivateKey, station_name: str) -> Credential:
    issuer = _issuer()
    certificate = certificates.issue(issuer, _sealer(station_name), key)
    return Credential(key, certificate, (issuer.certificate,))


def _issuer() -> Credential:
    return certificates.load((folder() / AUTHORITY_FILE).read_bytes())


def _read(name: str) -> Credential | None:
    return parse(_content(name))


def _content(name: str) -> bytes:
    try:
        return (folder() / name).read_bytes()
    except OSError:
        return b""


def _write(name: str, content: bytes, *, replace: bool = True) -> None:
    datadir.write_private(folder() / name, content, replace=replace)
