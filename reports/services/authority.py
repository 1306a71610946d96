"""When the authority's key is gone or has leaked: put it back, or go on under a new one."""

from collections.abc import Mapping
from pathlib import Path

from django.db import transaction
from django.utils.translation import gettext as _

from appraisal.audit import log
from appraisal.errors import Refused
from reports import authorities, keys
from reports.models import Authority, Draft, SigningKey
from reports.pki import certificates
from reports.services import drafts, keyring


def put_back(saved: Mapping[str, bytes]) -> Path | None:
    """From a copy of keys/, by file name. Says where the folder that was there has gone.

    It needs no migrated database. Call `finish_putting_back` once there is one.
    """
    found = keys.parse(saved.get(keys.AUTHORITY_FILE, b""))
    if found is None:
        raise Refused(_("The backup holds no usable key of an authority. Try another one."))
    known = authorities.known([found.certificate])
    if known and known[0].certificate != found.certificate:
        raise Refused(
            _(
                "The backup holds the keys of another station, or of an earlier authority."
                " Nothing was changed. Try another one."
            )
        )
    if not keys.fault() and keys.at_hand()[:1] == [found.certificate]:
        return None
    wanted = (keys.AUTHORITY_FILE, keys.SEAL_FILE)
    return keys.replace_folder({name: saved[name] for name in wanted if name in saved})


@transaction.atomic
def finish_putting_back(saved: Mapping[str, bytes]) -> None:
    seal = keys.parse(saved.get(keys.IMPORTED_SEAL_FILE, b""))
    if seal and keys.is_the_imported_seal(seal):
        keys.set_imported_seal(seal)
    log.record(
        "authority.restored",
        None,
        fingerprint=certificates.fingerprint(keys.authority_certificate()),
    )


def change(cause: Authority.End, reason: str) -> Path | None:
    """Says where the old keys/ has gone. If it is interrupted, it can be run again.

    Every signer's key is revoked, since the old authority was all that vouched for it.
    """
    reason, is_leaked = reason.strip(), cause == Authority.End.LEAKED
    if not reason:
        raise Refused(_("Say why the authority is changed."))
    if not is_leaked and not keys.fault():
        raise Refused(_("The authority's key is not lost: the one in the data folder is sound."))
    if old := keys.known_authorities():
        authorities.record(old)
    new = certificates.new_authority()
    aside = keys.replace_folder({keys.AUTHORITY_FILE: certificates.dump(new)})
    with transaction.atomic():
        signers = list(SigningKey.objects.current().select_for_update(no_key=True))
        Authority.objects.filter(ended="").update(ended=cause, ended_at=authorities.end_of_use())
        current = Authority.of(new.certificate)
        current.save()
        if is_leaked:
            keys.set_imported_seal(None)
        log.record(
            "authority.changed",
            None,
            cause=cause.value,
            reason=reason,
            earlier=old[0].fingerprint if old else "",
            fingerprint=current.fingerprint,
        )
        for key in signers:
            keyring.erase(key, None, _("The station's authority was changed."))
    keys.ensure_keys()
    for draft in Draft.objects.open():
        drafts.void_if_spoiled(draft)
    return aside
