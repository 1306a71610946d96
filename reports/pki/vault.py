"""A private key under a passphrase, and keys that arrive as PKCS#12."""

import base64
import secrets
import unicodedata
from typing import Any

from cryptography.exceptions import InvalidTag, UnsupportedAlgorithm
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.ciphers.aead import AESGCM
from cryptography.hazmat.primitives.kdf.scrypt import Scrypt
from cryptography.hazmat.primitives.serialization import pkcs12
from django.conf import settings
from django.utils.translation import gettext as _

from appraisal.errors import Refused
from reports.pki import certificates, fitness
from reports.pki.certificates import Credential

FORMAT = 1
LEAST_RSA_BITS = 2048


class WrongPassphrase(Exception):
    pass


def lock(credential: Credential, passphrase: str) -> dict[str, Any]:
    """AES-256-GCM under a key from scrypt, as JSON."""
    cost = getattr(settings, "SIGNING_SCRYPT_COST", 2**16)
    salt, nonce = secrets.token_bytes(16), secrets.token_bytes(12)
    secret = _cipher(passphrase, salt, cost).encrypt(nonce, certificates.dump(credential), None)
    parts = {"salt": salt, "nonce": nonce, "secret": secret}
    encoded = {name: base64.b64encode(part).decode() for name, part in parts.items()}
    return {"format": FORMAT, "cost": cost, **encoded}


def unlock(locked: dict[str, Any], passphrase: str) -> Credential:
    salt, nonce, secret = (base64.b64decode(locked[name]) for name in ("salt", "nonce", "secret"))
    try:
        return certificates.load(
            _cipher(passphrase, salt, locked["cost"]).decrypt(nonce, secret, None)
        )
    except InvalidTag:
        raise WrongPassphrase from None


def _cipher(passphrase: str, salt: bytes, cost: int) -> AESGCM:
    # A Chinese input method may type the same passphrase in full-width letters.
    typed = unicodedata.normalize("NFKC", passphrase).encode()
    return AESGCM(Scrypt(salt, length=32, n=cost, r=8, p=2).derive(typed))


def read_pkcs12(content: bytes, password: str) -> Credential:
    """The file's key and certificates, if they can sign a report today."""
    try:
        key, certificate, chain = pkcs12.load_key_and_certificates(
            content, password.encode() or None
        )
    except (ValueError, UnsupportedAlgorithm):
        raise Refused(
            _("The file is not PKCS#12 (.p12 or .pfx) with an RSA key, or its password is wrong.")
        ) from None
    if key is None or certificate is None or certificate.public_key() != key.public_key():
        raise Refused(_("The file must hold a private key and that key's certificate."))
    if not isinstance(key, rsa.RSAPrivateKey) or key.key_size < LEAST_RSA_BITS:
        raise Refused(_("Reports are signed with RSA keys of at least 2048 bits."))
    return Credential(key, certificate, fitness.checked_chain(certificate, chain))
