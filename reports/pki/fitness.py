"""Whether a certificate from another authority may sign a report, and in whose name it is."""

from collections.abc import Sequence
from typing import TypeVar

from cryptography import x509
from cryptography.x509.oid import ExtendedKeyUsageOID as Purpose
from cryptography.x509.oid import ExtensionOID as Extension
from django.utils import timezone
from django.utils.translation import gettext as _

from appraisal.errors import Refused
from reports.pki import certificates, loop
from reports.pki.certificates import Holder

Kind = TypeVar("Kind", bound=x509.ExtensionType)

FOR_DOCUMENTS = {
    Purpose.ANY_EXTENDED_KEY_USAGE,
    Purpose.EMAIL_PROTECTION,
    x509.ObjectIdentifier("1.3.6.1.5.5.7.3.36"),  # Document signing, RFC 9336.
    x509.ObjectIdentifier("1.3.6.1.4.1.311.10.3.12"),  # Microsoft's.
    x509.ObjectIdentifier("1.2.840.113583.1.1.5"),  # Adobe's.
}
# A certificate must not be used by a program that cannot honour one of its critical extensions.
UNDERSTOOD = {
    Extension.BASIC_CONSTRAINTS,
    Extension.KEY_USAGE,
    Extension.EXTENDED_KEY_USAGE,
    Extension.SUBJECT_ALTERNATIVE_NAME,
    Extension.CERTIFICATE_POLICIES,
    Extension.POLICY_MAPPINGS,
    Extension.POLICY_CONSTRAINTS,
    Extension.INHIBIT_ANY_POLICY,
    Extension.NAME_CONSTRAINTS,
}


class OtherName(Refused):
    """The certificate is in the name `name`, which must be confirmed."""

    def __init__(self, name: str, expected: str) -> None:
        sentence = _(
            "The certificate is in the name of “%(certified)s”, not “%(name)s”. If it is the right"
            " one, confirm that below."
        )
        super().__init__(sentence % {"certified": name, "name": expected})
        self.name = name


def other_name(certificate: x509.Certificate, expected: Sequence[str], confirmed: str) -> str:
    """The certificate's name if it is none of those expected. Raises unless it is `confirmed`."""
    stated = Holder.of(certificate).name or certificate.subject.rfc4514_string()
    name = "".join(char for char in stated if char.isprintable()).strip() or "?"
    if any(certificates.same_name(name, each) for each in expected):
        return ""
    if name != confirmed:
        raise OtherName(name, expected[0])
    return name


def checked_chain(
    certificate: x509.Certificate, others: Sequence[x509.Certificate]
) -> tuple[x509.Certificate, ...]:
    """Its issuers among `others`, nearest first, as far as they go. Raises Refused."""
    try:
        _check_holder(certificate)
        chain = _issuers(certificate, others)
        for issuer in chain:
            _check_extensions(issuer)
            if not (_is_authority(issuer) and _is_in_date(issuer) and _suits_documents(issuer)):
                raise _broken_chain()
    except (ValueError, x509.DuplicateExtension, x509.UnsupportedGeneralNameType):
        raise Refused(_("A certificate in the file is malformed.")) from None
    if chain:
        _check_path(certificate, chain)
    return tuple(chain)


def _check_holder(certificate: x509.Certificate) -> None:
    if not _is_in_date(certificate):
        raise Refused(_("The certificate has expired, or is not valid yet."))
    _check_extensions(certificate)
    usage, basic = _found(certificate, x509.KeyUsage), _found(certificate, x509.BasicConstraints)
    if (basic and basic.ca) or (usage and usage.key_cert_sign):
        raise Refused(_("This is an authority's certificate, not a signer's."))
    if not (usage and (usage.digital_signature or usage.content_commitment)):
        raise Refused(_("The certificate was not issued for signing documents."))
    if not _suits_documents(certificate):
        raise Refused(
            _(
                "The certificate is only for other uses, such as a web server, and not for"
                " documents."
            )
        )


def _check_extensions(certificate: x509.Certificate) -> None:
    for extension in certificate.extensions:
        if extension.critical and extension.oid not in UNDERSTOOD:
            raise Refused(
                _("A certificate in the file has an unknown critical extension (%(oid)s).")
                % {"oid": extension.oid.dotted_string}
            )


def _issuers(
    certificate: x509.Certificate, others: Sequence[x509.Certificate]
) -> list[x509.Certificate]:
    path = [certificate]
    while path[-1].issuer != path[-1].subject:
        named = [each for each in others if each.subject == path[-1].issuer and each not in path]
        if not named:
            break
        # An authority that was renewed may be in the file twice.
        path.append(max(named, key=lambda e: (certificates.issued_by(path[-1], e), _is_in_date(e))))
    return path[1:]


def _check_path(certificate: x509.Certificate, chain: list[x509.Certificate]) -> None:
    """Signatures and constraints, up to the file's last issuer. Nothing is fetched."""
    from pyhanko_certvalidator import CertificateValidator, ValidationContext
    from pyhanko_certvalidator.errors import PathError, ValidationError

    from reports.pki.pades import to_asn1

    *between, top = map(to_asn1, chain)
    context = ValidationContext(trust_roots=[top], moment=timezone.now())
    validator = CertificateValidator(to_asn1(certificate), between, context)
    try:
        loop.run(validator.async_validate_path())
    except (PathError, ValidationError, ValueError, NotImplementedError):
        raise _broken_chain() from None


def _broken_chain() -> Refused:
    return Refused(
        _(
            "The chain of certificates in the file does not hold: an issuer has expired, did not"
            " issue this certificate, or may not issue it. Ask the authority for a new file."
        )
    )


def _is_in_date(certificate: x509.Certificate) -> bool:
    return certificates.valid_at(certificate, timezone.now())


def _is_authority(certificate: x509.Certificate) -> bool:
    usage, basic = _found(certificate, x509.KeyUsage), _found(certificate, x509.BasicConstraints)
    is_one = basic.ca if basic else certificate.version is x509.Version.v1
    return is_one and (usage is None or usage.key_cert_sign)


def _suits_documents(certificate: x509.Certificate) -> bool:
    purposes = _found(certificate, x509.ExtendedKeyUsage)
    return purposes is None or not FOR_DOCUMENTS.isdisjoint(purposes)


def _found(certificate: x509.Certificate, kind: type[Kind]) -> Kind | None:
    return next((e.value for e in certificate.extensions if isinstance(e.value, kind)), None)
