"""An administrator's changes to the register."""

import uuid
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from django.core.exceptions import ValidationError
from django.core.files import File
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import IntegrityError, models, transaction
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from appraisal.accounts.models import User
from appraisal.accounts.saving import require_administrator
from appraisal.applications import uploads
from appraisal.audit import log
from appraisal.errors import Refused
from appraisal.notifications.send import notify

from ..services.recording import checked_reason
from . import uses
from .models import Calibration, Instrument, Use

DETAILS = ("number", "name", "model", "quantity", "low", "high", "accuracy", "last_day")
CERTIFICATE = ("certificate", "issuer", "valid_from", "valid_until")
MOST_YEARS = 10
CONTRADICTED = gettext_lazy(
    "The register no longer agrees with what report %(number)s states of %(instrument)s."
    " Check whether the report must be corrected."
)


def add(
    actor: User, details: Mapping[str, Any], certificate: Mapping[str, Any], file: File
) -> Instrument:
    """Register an instrument with its present calibration. Sent twice, it is registered once."""
    require_administrator(actor)
    with _storing(certificate, file) as calibration:
        instrument = Instrument.objects.filter(**details).first()
        if instrument is None:
            instrument = Instrument(**details)
            _save(instrument)
            log.record("instrument.added", actor, id=instrument.pk, **details)
        _keep(instrument, calibration, actor)
    return instrument


def calibrate(
    instrument: Instrument, actor: User, certificate: Mapping[str, Any], file: File
) -> None:
    require_administrator(actor)
    with _storing(certificate, file) as calibration:
        _keep(instrument, calibration, actor)


@transaction.atomic
def change(instrument: Instrument, actor: User, details: Mapping[str, Any], reason: str) -> None:
    with _changing(instrument, actor):
        changes = {
            name: [getattr(instrument, name), details[name]]
            for name in DETAILS
            if name in details and getattr(instrument, name) != details[name]
        }
        if changes:
            for name in changes:
                setattr(instrument, name, details[name])
            _save(instrument)
            _log("changed", actor, instrument, changes=changes, reason=_required(reason))


@transaction.atomic
def void(calibration: Calibration, actor: User, reason: str) -> None:
    instrument = calibration.instrument
    with _changing(instrument, actor):
        standing = instrument.standing_calibrations
        if calibration not in standing:
            return
        if len(standing) == 1:
            raise Refused(_("This is its only calibration. Enter the right one first."))
        calibration.void_reason = _required(reason)
        calibration.save()
        details = {"certificate": calibration.certificate, "reason": calibration.void_reason}
        _log("calibration_voided", actor, instrument, **details)


def _keep(instrument: Instrument, calibration: Calibration, actor: User) -> None:
    facts = {name: getattr(calibration, name) for name in (*CERTIFICATE, "sha256")}
    with _changing(instrument, actor):
        if not instrument.calibrations.filter(void_reason="", **facts).exists():
            calibration.instrument = instrument
            calibration.save()
            _log("calibrated", actor, instrument, **facts)


@contextmanager
def _changing(instrument: Instrument, actor: User) -> Iterator[None]:
    """Lock the instrument; afterwards tell the administrators of each report that it unsettles.

    A verdict that is not issued yet simply goes stale, since its record has changed.
    """
    require_administrator(actor)
    # `no_key`, since a report that is being sealed refers to it while holding the audit chain.
    instrument.refresh_from_db(from_queryset=Instrument.objects.select_for_update(no_key=True))
    before = _contradicted(instrument)
    yield
    Instrument.objects.filter(pk=instrument.pk).update(stamp=uuid.uuid4())
    for use in _contradicted(instrument) - before:
        words: dict[str, Any] = {"number": use.report_number, "instrument": str(instrument)}
        log.record("instrument.contradicts_report", actor, use.application_id, **words)
        told = User.objects.administrators()
        notify(told, CONTRADICTED, use.application.get_absolute_url(), **words)


def _contradicted(instrument: Instrument) -> set[Use]:
    now = Instrument.objects.prefetch_related("calibrations").get(pk=instrument.pk)
    return {use for use in now.uses.iterator() if uses.is_contradicted(use, now)}


@contextmanager
def _storing(certificate: Mapping[str, Any], file: File) -> Iterator[Calibration]:
    """Write the file, then open a transaction. The file goes unless the calibration is saved."""
    calibration = Calibration(**certificate)
    _validate(calibration, exclude=["instrument", "file", "file_name", "sha256"])
    if calibration.valid_from > timezone.localdate():
        raise Refused(_("The day of the calibration cannot be in the future."))
    if calibration.valid_until < calibration.valid_from:
        raise Refused(_("The calibration cannot end before it begins."))
    if calibration.valid_until.year - calibration.valid_from.year > MOST_YEARS:
        sentence = _("A calibration lasts at most %(n)s years. Check the dates.")
        raise Refused(sentence % {"n": MOST_YEARS})
    upload = uploads.check(file)
    name = f"calibrations/{uuid.uuid4().hex}{uploads.SUFFIXES[upload.content_type][0]}"
    try:
        name = default_storage.save(name, ContentFile(upload.content))
    except OSError as error:
        raise Refused(
            _("The station could not store the file; its disk may be full. Try again later.")
        ) from error
    calibration.file, calibration.file_name, calibration.sha256 = name, upload.name, upload.sha256
    try:
        with transaction.atomic():
            yield calibration
    except Refused:
        calibration.pk = None
        raise
    finally:
        if calibration.pk is None:
            default_storage.delete(name)


def _save(instrument: Instrument) -> None:
    _validate(instrument)
    try:
        with transaction.atomic():
            instrument.save()
    except IntegrityError:
        raise Refused(_("Another instrument has this number.")) from None


def _validate(instance: models.Model, exclude: list[str] | None = None) -> None:
    try:
        instance.clean_fields(exclude)
    except ValidationError as error:
        raise Refused(" ".join(error.messages)) from None


def _required(reason: str) -> str:
    if not (reason := checked_reason(reason)):
        raise Refused(_("Give the reason."))
    return reason


def _log(what: str, actor: User, instrument: Instrument, **data: Any) -> None:
    log.record(f"instrument.{what}", actor, id=instrument.pk, number=instrument.number, **data)
