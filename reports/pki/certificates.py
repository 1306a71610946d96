"""The certificates that the station's authority issues, and what each says of its holder."""

import secrets
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from cryptography import x509
from cryptography.exceptions import InvalidSignature, UnsupportedAlgorithm
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.x509.oid import NameOID
from django.conf import settings

from appraisal.spelling import folded

PrivateKey = rsa.RSAPrivateKey

# The organisational unit tells the station's seal from a member of staff.
SEAL = "Station seal"
STAFF = "Signing staff"

AUTHORITY_LIFE = timedelta(days=50 * 365)
HOLDER_LIFE = timedelta(days=5 * 365)
# A reader whose clock is behind must still accept a certificate that was made just now.
CLOCK_SLACK = timedelta(days=1)
# A common name holds 21 Chinese characters. A longer name goes whole into X.520's "name".
COMMON_NAME_BYTES = 64
FULL_NAME = x509.ObjectIdentifier("2.5.4.41")


@dataclass(frozen=True)
class Credential:
    """A private key, its certificate, and the other certificates to embed in a signature."""

    key: PrivateKey
    certificate: x509.Certificate
    chain: tuple[x509.Certificate, ...] = ()


@dataclass(frozen=True)
class Holder:
    """Whom a certificate is for. `identity` stays the same when a person's key is replaced."""

    unit: str
    name: str
    identity: str

    @classmethod
    def of(cls, certificate: x509.Certificate) -> "Holder":
        def part(oid: x509.ObjectIdentifier) -> str:
            found = certificate.subject.get_attributes_for_oid(oid)
            return str(found[0].value) if found else ""

        return cls(
            unit=part(NameOID.ORGANIZATIONAL_UNIT_NAME),
            name=part(FULL_NAME) or part(NameOID.COMMON_NAME),
            identity=part(NameOID.SERIAL_NUMBER),
        )

    def subject(self) -> x509.Name:
        short = self.name.encode()[:COMMON_NAME_BYTES].decode(errors="ignore")
        parts = [
            (NameOID.ORGANIZATIONAL_UNIT_NAME, self.unit),
            (NameOID.SERIAL_NUMBER, self.identity),
            *([(FULL_NAME, self.name)] if short != self.name else []),
            (NameOID.COMMON_NAME, short),
        ]
        return x509.Name([x509.NameAttribute(oid, value) for oid, value in parts])


def new_key() -> rsa.RSAPrivateKey:
    # RSA, because pyHanko moves a file to PDF 2.0 for elliptic curves, and PDF/A-3 is PDF 1.7.
    return rsa.generate_private_key(65537, getattr(settings, "SIGNING_KEY_BITS", 3072))


def new_authority() -> Credential:
    """A self-signed authority. It is made before the station has a name, so it gets a number."""
    key = new_key()
    label = f"Appraisal station CA {secrets.token_hex(4).upper()}"
    name = x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, label)])
    builder = _builder(name, name, key, AUTHORITY_LIFE, is_authority=True)
    return Credential(key, builder.sign(key, hashes.SHA256()))


def issue(
    authority: Credential, holder: Holder, key: PrivateKey, life: timedelta = HOLDER_LIFE
) -> x509.Certificate:
    """The authority's statement that `key` signs for `holder`."""
    issuer = x509.AuthorityKeyIdentifier.from_issuer_public_key(authority.key.public_key())
    builder = _builder(
        holder.subject(), authority.certificate.subject, key, life, is_authority=False
    )
    return builder.add_extension(issuer, critical=False).sign(authority.key, hashes.SHA256())


def endorse(authority: Credential, holder: Holder, imported: Credential) -> Credential:
    """A key that another authority certified, with the station's word on whose it is.

    Signatures show the other authority's certificate and carry the station's beside it, so the
    station's own certificate is still all that a reader needs.
    """
    life = imported.certificate.not_valid_after_utc - datetime.now(UTC)
    endorsement = issue(authority, holder, imported.key, life)
    return Credential(imported.key, imported.certificate, (*imported.chain, endorsement))


def _builder(
    subject: x509.Name, issuer: x509.Name, key: PrivateKey, life: timedelta, *, is_authority: bool
) -> x509.CertificateBuilder:
    now = datetime.now(UTC)
    usage = x509.KeyUsage(
        digital_signature=not is_authority,
        content_commitment=not is_authority,
        key_cert_sign=is_authority,
        crl_sign=is_authority,
        key_encipherment=False,
        data_encipherment=False,
        key_agreement=False,
        encipher_only=False,
        decipher_only=False,
    )
    constraints = x509.BasicConstraints(ca=is_authority, path_length=0 if is_authority else None)
    return (
        x509.CertificateBuilder()
        .subject_name(subject)
        .issuer_name(issuer)
        .public_key(key.public_key())
        .serial_number(x509.random_serial_number())
        .not_valid_before(now - CLOCK_SLACK)
        .not_valid_after(now + life)
        .add_extension(constraints, critical=True)
        .add_extension(usage, critical=True)
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(key.public_key()), critical=False)
    )


def issued_by(certificate: x509.Certificate, authority: x509.Certificate) -> bool:
    try:
        certificate.verify_directly_issued_by(authority)
    except (ValueError, TypeError, InvalidSignature, UnsupportedAlgorithm):
        return False
    return True


def valid_at(certificate: x509.Certificate, moment: datetime) -> bool:
    return certificate.not_valid_before_utc <= moment <= certificate.not_valid_after_utc


def same_name(one: str, other: str) -> bool:
    return folded(one) == folded(other)


def issuer_name(certificate: x509.Certificate) -> str:
    names = certificate.issuer.get_attributes_for_oid(NameOID.COMMON_NAME)
    return str(names[0].value) if names else certificate.issuer.rfc4514_string()


def fingerprint(certificate: x509.Certificate) -> str:
    return certificate.fingerprint(hashes.SHA256()).hex()


def to_pem(*certificates: x509.Certificate) -> bytes:
    return b"".join(each.public_bytes(serialization.Encoding.PEM) for each in certificates)


def dump(credential: Credential) -> bytes:
    """The key, unencrypted, and then its certificates, as PEM."""
    key = credential.key.private_bytes(
        serialization.Encoding.PEM,
        serialization.PrivateFormat.PKCS8,
        serialization.NoEncryption(),
    )
    return key + to_pem(credential.certificate, *credential.chain)


def load(pem: bytes) -> Credential:
    """Reads what `dump` wrote. The key was checked when it was made or imported."""
    key = serialization.load_pem_private_key(pem, None, unsafe_skip_rsa_key_validation=True)
    if not isinstance(key, PrivateKey):
        raise ValueError("Only an RSA key can sign a report.")
    certificate, *chain = x509.load_pem_x509_certificates(pem)
    return Credential(key, certificate, tuple(chain))
