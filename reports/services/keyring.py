"""Personal signing keys: made, imported, opened and revoked."""

from datetime import timedelta

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from appraisal.accounts.models import User
from appraisal.audit import log
from appraisal.errors import Refused
from reports import keys
from reports.models import Draft, SigningKey
from reports.pki import certificates, fitness, vault
from reports.pki.certificates import Credential, Holder
from reports.services import drafts, signers

MOST_ATTEMPTS = 5
PAUSE_MINUTES = 15


def create(user: User, passphrase: str) -> SigningKey:
    """A new key, certified by the station's authority."""
    _check_keyless(user)
    authority, key = keys.authority(), certificates.new_key()
    certificate = certificates.issue(authority, _holder(user), key)
    credential = Credential(key, certificate, (authority.certificate,))
    return _keep(user, credential, passphrase, is_imported=False)


def import_pkcs12(
    user: User, content: bytes, file_password: str, passphrase: str, *, confirmed_name: str = ""
) -> SigningKey:
    """A key that a public authority certified. Raises OtherName until that is confirmed."""
    _check_keyless(user)
    imported = vault.read_pkcs12(content, file_password)
    others = SigningKey.objects.filter(is_imported=True).exclude(user=user)
    if any(other.certificate.public_key() == imported.key.public_key() for other in others):
        raise Refused(_("This key belongs to another member of staff."))
    other = fitness.other_name(imported.certificate, [user.name], confirmed_name)
    credential = certificates.endorse(keys.authority(), _holder(user), imported)
    return _keep(user, credential, passphrase, is_imported=True, other_name=other)


def unlock(user: User, passphrase: str) -> tuple[SigningKey, Credential]:
    """Call it outside a transaction: a wrong attempt must stay counted."""
    key = _count_attempt(user)
    try:
        credential = vault.unlock(key.locked, passphrase)
    except vault.WrongPassphrase:
        raise Refused(_("The signing passphrase is wrong.")) from None
    SigningKey.objects.filter(pk=key.pk).update(attempts=0)
    return key, credential


def change_passphrase(user: User, old: str, new: str) -> None:
    key, credential = unlock(user, old)
    locked = vault.lock(credential, new)
    with transaction.atomic():
        if SigningKey.objects.current().filter(pk=key.pk).update(locked=locked):
            log.record("signing_key.passphrase_changed", user, fingerprint=key.fingerprint)


def revoke(key: SigningKey, actor: User, reason: str) -> None:
    """Issued reports stay valid. A draft that the key has signed must be signed again."""
    if not actor.is_active or not (actor == key.user or actor.is_administrator):
        raise Refused(_("Only its holder or an administrator can revoke a key."))
    if not reason.strip():
        raise Refused(_("Say why the key is revoked."))
    erase(key, actor, reason)
    for draft in Draft.objects.open().filter(signatures__key=key):
        drafts.void_if_spoiled(draft)


@transaction.atomic
def erase(key: SigningKey, actor: User | None, reason: str) -> None:
    """The revocation itself, for a caller that has the right, and that sees to the drafts."""
    revoked = {"revoked_at": timezone.now(), "revocation_reason": reason, "locked": {}}
    if SigningKey.objects.current().filter(pk=key.pk).update(**revoked):
        details = {"name": key.user.name, "fingerprint": key.fingerprint, "reason": reason}
        log.record("signing_key.revoked", actor, None, **details)


def check_vouched(credential: Credential) -> None:
    """A signature by a key that the authority in use did not certify could never be sealed."""
    authority = keys.authority_certificate()
    held = (credential.certificate, *credential.chain)
    own = (each for each in held if each.public_key() == credential.key.public_key())
    if not any(certificates.issued_by(each, authority) for each in own):
        raise Refused(
            _(
                "An earlier authority certified your signing key. Revoke it under “My signing key”,"
                " and make or import one again."
            )
        )


def _holder(user: User) -> Holder:
    return Holder(certificates.STAFF, user.name, signers.identity(user))


def _check_keyless(user: User) -> None:
    if not (user.is_active and user.is_staff):
        raise Refused(_("Only the station's staff have signing keys."))
    if user.signing_keys.usable().exists():
        raise Refused(_("You already have a signing key. Revoke it before you make another."))


def _keep(
    user: User, credential: Credential, passphrase: str, *, is_imported: bool, other_name: str = ""
) -> SigningKey:
    if not passphrase:
        raise Refused(_("A signing key needs a passphrase."))
    locked = vault.lock(credential, passphrase)
    with transaction.atomic():
        _check_keyless(User.objects.select_for_update(no_key=True).get(pk=user.pk))
        # What is still current has expired.
        user.signing_keys.current().update(revoked_at=timezone.now(), locked={})
        key = SigningKey.objects.create(
            user=user,
            certificate_pem=certificates.to_pem(credential.certificate).decode(),
            locked=locked,
            is_imported=is_imported,
            expires_at=credential.certificate.not_valid_after_utc,
        )
        log.record("signing_key.created", user, fingerprint=key.fingerprint, issuer=key.issuer)
        if other_name:
            names = {"certified": other_name, "name": user.name}
            log.record(
                "certificate_name.confirmed", user, None, fingerprint=key.fingerprint, **names
            )
    return key


@transaction.atomic
def _count_attempt(user: User) -> SigningKey:
    """Counted before the passphrase is tried, so that attempts made at once count too."""
    key = user.signing_keys.usable().select_for_update(no_key=True).first()
    if key is None:
        raise Refused(_("You have no valid signing key. Make one under “My signing key”."))
    now = timezone.now()
    if key.attempted_at and now - key.attempted_at > timedelta(minutes=PAUSE_MINUTES):
        key.attempts = 0
    if key.attempts >= MOST_ATTEMPTS:
        raise Refused(
            _("Too many wrong passphrases. Try again in %(minutes)s minutes.")
            % {"minutes": PAUSE_MINUTES}
        )
    key.attempts, key.attempted_at = key.attempts + 1, now
    key.save(update_fields=["attempts", "attempted_at"])
    return key
