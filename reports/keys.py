"""The station's certificate authority and its seal, kept in the data folder under keys/."""

import os
import tempfile
from datetime import UTC, datetime, timedelta
from pathlib import Path

from cryptography import x509
from django.conf import settings

from reports.pki import certificates
from reports.pki.certificates import Credential, Holder

AUTHORITY_FILE = "authority.key"
SEAL_FILE = "seal.key"
IMPORTED_SEAL_FILE = "imported-seal.key"
PUBLIC_FILE = "station-ca.pem"
RENEW_BEFORE = timedelta(days=30)


def folder() -> Path:
    return Path(settings.DATA_DIR) / "keys"


def ensure_keys() -> None:
    """Makes whichever keys are missing. Safe to call at every start, from several processes."""
    folder().mkdir(mode=0o700, parents=True, exist_ok=True)
    if not (folder() / AUTHORITY_FILE).exists():
        _write(AUTHORITY_FILE, certificates.dump(certificates.new_authority()))
    if not (folder() / PUBLIC_FILE).exists():
        _write(PUBLIC_FILE, certificates.to_pem(_read(AUTHORITY_FILE).certificate), mode=0o644)
    if not (folder() / SEAL_FILE).exists():
        seal = _certified(certificates.new_key(), certificates.SEAL)
        _write(SEAL_FILE, certificates.dump(seal))


def authority() -> Credential:
    ensure_keys()
    return _read(AUTHORITY_FILE)


def authority_certificate() -> x509.Certificate:
    """What a reader needs to check this station's reports."""
    return authority().certificate


def seal(station_name: str) -> Credential:
    """The seal: an imported certificate while that is valid, else the station's own.

    The station's own is issued anew when the station is renamed or it nears its end.
    """
    ensure_keys()
    imported = imported_seal()
    if imported and certificates.valid_at(imported.certificate, datetime.now(UTC)):
        return certificates.endorse(_read(AUTHORITY_FILE), _sealer(station_name), imported)
    current = _read(SEAL_FILE)
    lasts = certificates.valid_at(current.certificate, datetime.now(UTC) + RENEW_BEFORE)
    if lasts and Holder.of(current.certificate).name == station_name:
        return current
    renewed = _certified(current.key, station_name)
    _write(SEAL_FILE, certificates.dump(renewed), replace=True)
    return renewed


def imported_seal() -> Credential | None:
    try:
        return _read(IMPORTED_SEAL_FILE)
    except FileNotFoundError:
        return None


def set_imported_seal(credential: Credential | None) -> None:
    ensure_keys()
    if credential:
        _write(IMPORTED_SEAL_FILE, certificates.dump(credential), replace=True)
    else:
        (folder() / IMPORTED_SEAL_FILE).unlink(missing_ok=True)


def _sealer(station_name: str) -> Holder:
    return Holder(certificates.SEAL, station_name, "seal")


def _certified(key: certificates.PrivateKey, station_name: str) -> Credential:
    issuer = _read(AUTHORITY_FILE)
    certificate = certificates.issue(issuer, _sealer(station_name), key)
    return Credential(key, certificate, (issuer.certificate,))


def _read(name: str) -> Credential:
    return certificates.load((folder() / name).read_bytes())


def _write(name: str, content: bytes, *, mode: int = 0o600, replace: bool = False) -> None:
    """The file appears whole or not at all. Unless `replace`, the first of two writers wins."""
    handle, temporary_name = tempfile.mkstemp(dir=folder(), prefix=".new-")
    temporary = Path(temporary_name)
    try:
        with os.fdopen(handle, "wb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        temporary.chmod(mode)
        if replace:
            temporary.replace(folder() / name)
        else:
            (folder() / name).hardlink_to(temporary)
    except FileExistsError:
        pass
    finally:
        temporary.unlink(missing_ok=True)
