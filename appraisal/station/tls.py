"""A local certificate authority, so that tablets on a station's own network get HTTPS.

It is apart from the signing keys, and can vouch only for the station's own names. A tablet that
trusts it therefore trusts it for no other site.
"""

import ipaddress
import re
from collections.abc import Collection
from datetime import UTC, datetime, timedelta
from pathlib import Path

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.x509.oid import ExtendedKeyUsageOID, NameOID
from django.conf import settings

from appraisal.datadir import write_private
from appraisal.errors import Refused

AUTHORITY_LIFE = timedelta(days=20 * 365)
SERVER_LIFE = timedelta(days=800)  # An iPad refuses more than 825.
CLOCK_SLACK = timedelta(days=2)
HOST_NAME = re.compile(r"(?!-)[a-z0-9-]{1,63}(?<!-)(\.(?!-)[a-z0-9-]{1,63}(?<!-))*")
ALL_ADDRESSES = [x509.IPAddress(ipaddress.ip_network(net)) for net in ("0.0.0.0/0", "::/0")]
PEM = serialization.Encoding.PEM

Key = ec.EllipticCurvePrivateKey


def folder() -> Path:
    return Path(settings.DATA_DIR) / "tls"


def checked_host(typed: str) -> str:
    """An IP address or a host name, in its plain form."""
    host = typed.strip().lower()
    if address := as_address(host.strip("[]")):
        if not address.is_unspecified:
            return str(address)
    elif HOST_NAME.fullmatch(host) and not host.rpartition(".")[2].isdigit():
        return host
    raise Refused(
        f"“{typed}” is not an address that a tablet can open. Give this computer's IP address or"
        " host name alone, such as 192.168.1.20."
    )


def as_address(host: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address | None:
    try:
        return ipaddress.ip_address(host)
    except ValueError:
        return None


def issue(hosts: Collection[str]) -> tuple[Path, Path, bool]:
    """A fresh server certificate: its file, its key's, and whether the authority is a new one.

    Earlier authorities are kept, so a mistyped host does not cost the tablets their trust.
    """
    known = (_load(path) for path in sorted(folder().glob("authority-*.key")))
    found = next((each for each in known if _covers(each[1], hosts)), None)
    authority_key, authority = found or _new_authority(hosts)
    key = ec.generate_private_key(ec.SECP256R1())
    names = [x509.IPAddress(a) if (a := as_address(h)) else x509.DNSName(h) for h in hosts]
    certificate = (
        _builder(_name("Appraisal station"), authority.subject, key, SERVER_LIFE)
        .add_extension(x509.BasicConstraints(ca=False, path_length=None), critical=True)
        .add_extension(_usage(signs_certificates=False), critical=True)
        .add_extension(x509.SubjectAlternativeName(names), critical=False)
        .add_extension(
            x509.AuthorityKeyIdentifier.from_issuer_public_key(authority_key.public_key()),
            critical=False,
        )
        .sign(authority_key, hashes.SHA256())
    )
    chain, private = folder() / "server.pem", folder() / "server.key"
    write_private(private, _private_pem(key))
    write_private(chain, certificate.public_bytes(PEM) + authority.public_bytes(PEM))
    return chain, private, found is None


def authority_in_use() -> x509.Certificate | None:
    """What a tablet must trust, if this server was started with --https."""
    if not settings.SERVES_TLS:
        return None
    return x509.load_pem_x509_certificates((folder() / "server.pem").read_bytes())[-1]


def fingerprint(certificate: x509.Certificate) -> str:
    return certificate.fingerprint(hashes.SHA256()).hex(" ").upper()


def _new_authority(hosts: Collection[str]) -> tuple[Key, x509.Certificate]:
    key, now = ec.generate_private_key(ec.SECP256R1()), datetime.now(UTC)
    name = _name(f"Appraisal station tablets {now:%Y-%m-%d %H%M%S}")
    permitted = [_subtree(host) for host in hosts]
    # A kind of name that a constraint does not mention would be left free.
    if all(map(as_address, hosts)):
        permitted.append(x509.DNSName("invalid"))
    excluded = None if any(map(as_address, hosts)) else ALL_ADDRESSES
    certificate = (
        _builder(name, name, key, AUTHORITY_LIFE)
        .add_extension(x509.BasicConstraints(ca=True, path_length=0), critical=True)
        .add_extension(_usage(signs_certificates=True), critical=True)
        .add_extension(x509.NameConstraints(permitted, excluded), critical=True)
        .sign(key, hashes.SHA256())
    )
    path = folder() / f"authority-{now:%Y%m%d-%H%M%S-%f}.key"
    write_private(path, _private_pem(key) + certificate.public_bytes(PEM))
    return key, certificate


def _covers(authority: x509.Certificate, hosts: Collection[str]) -> bool:
    constraints = authority.extensions.get_extension_for_class(x509.NameConstraints).value
    lasts = authority.not_valid_after_utc > datetime.now(UTC) + SERVER_LIFE
    return lasts and all(_subtree(host) in (constraints.permitted_subtrees or ()) for host in hosts)


def _subtree(host: str) -> x509.GeneralName:
    return x509.IPAddress(ipaddress.ip_network(host)) if as_address(host) else x509.DNSName(host)


def _builder(
    subject: x509.Name, issuer: x509.Name, key: Key, life: timedelta
) -> x509.CertificateBuilder:
    now = datetime.now(UTC)
    return (
        x509.CertificateBuilder()
        .subject_name(subject)
        .issuer_name(issuer)
        .public_key(key.public_key())
        .serial_number(x509.random_serial_number())
        .not_valid_before(now - CLOCK_SLACK)
        .not_valid_after(now + life)
        .add_extension(x509.ExtendedKeyUsage([ExtendedKeyUsageOID.SERVER_AUTH]), critical=False)
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(key.public_key()), critical=False)
    )


def _usage(*, signs_certificates: bool) -> x509.KeyUsage:
    return x509.KeyUsage(
        digital_signature=not signs_certificates,
        key_cert_sign=signs_certificates,
        crl_sign=signs_certificates,
        content_commitment=False,
        key_encipherment=False,
        data_encipherment=False,
        key_agreement=False,
        encipher_only=False,
        decipher_only=False,
    )


def _name(text: str) -> x509.Name:
    return x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, text)])


def _private_pem(key: Key) -> bytes:
    return key.private_bytes(PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())


def _load(path: Path) -> tuple[Key, x509.Certificate]:
    content = path.read_bytes()
    key = serialization.load_pem_private_key(content, None)
    assert isinstance(key, Key)
    return key, x509.load_pem_x509_certificate(content)
