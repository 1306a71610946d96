"""The administrator's choices: signatories, report settings and the seal's certificate."""

from collections.abc import Iterable

from django.db import transaction
from django.utils.translation import gettext as _

from appraisal.accounts.models import Station, User
from appraisal.audit import log
from appraisal.errors import Refused
from outlines import registry
from reports import keys
from reports.models import Draft, ReportSettings, Signatory
from reports.pki import certificates, fitness, vault
from reports.services import drafts


def authorise(actor: User, user: User, outline_keys: Iterable[str]) -> None:
    """Make `user` an authorised signatory for just these outlines."""
    _check(actor)
    wanted = set(outline_keys)
    if wanted and not user.is_administrator:
        raise Refused(_("Only an administrator can be an authorised signatory."))
    if not wanted <= {outline.key for outline in registry.newest()}:
        raise Refused(_("The station has no such outline."))
    with transaction.atomic():
        User.objects.select_for_update(no_key=True).get(pk=user.pk)
        held = set(user.signatories.values_list("outline_key", flat=True))
        if held == wanted:
            return
        user.signatories.exclude(outline_key__in=wanted).delete()
        Signatory.objects.bulk_create(Signatory(user=user, outline_key=k) for k in wanted - held)
        details = {"user_id": user.pk, "name": user.name, "outlines": sorted(wanted)}
        log.record("signatory.authorised", actor, None, **details)
    for draft in Draft.objects.open().filter(approver=user):
        drafts.void_if_spoiled(draft)


@transaction.atomic
def save_settings(actor: User, *, number_format: str, time_stamp_url: str) -> None:
    _check(actor)
    chosen = {"number_format": number_format, "time_stamp_url": time_stamp_url}
    ReportSettings.objects.update_or_create(pk=ReportSettings.ONLY_ID, defaults=chosen)
    # The address can hold a password, so the log says only whether there is one.
    log.record(
        "report_settings.changed",
        actor,
        number_format=number_format,
        time_stamps=bool(time_stamp_url),
    )


def import_seal(
    actor: User, content: bytes, file_password: str, *, confirmed_name: str = ""
) -> None:
    """Raises OtherName until a name that is not the station's is confirmed."""
    _check(actor)
    credential = vault.read_pkcs12(content, file_password)
    station = Station.current()
    other = fitness.other_name(
        credential.certificate, [station.name, station.name_en], confirmed_name
    )
    with transaction.atomic():
        keys.set_imported_seal(credential)
        fingerprint = certificates.fingerprint(credential.certificate)
        log.record("seal.imported", actor, fingerprint=fingerprint)
        if other:
            names = {"certified": other, "name": station.name}
            log.record("certificate_name.confirmed", actor, None, fingerprint=fingerprint, **names)


@transaction.atomic
def remove_imported_seal(actor: User) -> None:
    _check(actor)
    if ReportSettings.current().seal_fingerprint:
        keys.set_imported_seal(None)
        log.record("seal.removed", actor)


def _check(actor: User) -> None:
    if not (actor.is_active and actor.is_administrator):
        raise Refused(_("Only an administrator can change this."))
