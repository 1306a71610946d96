"""Strike out a wrong photo. It leaves the report, and stays on record with the reason."""

from uuid import UUID

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from appraisal.accounts.models import User
from appraisal.applications.models import Application, Attachment
from appraisal.audit import log
from appraisal.errors import Refused

from ..models import Strike
from .recording import checked_reason, open_book

#: What the kind of a photo's attachment starts with.
PHOTO = "photo:"


def name_of(photo: Attachment) -> str:
    """What a tablet calls a photo, before and after it has sent it."""
    return photo.sent_as.hex if photo.sent_as else str(photo.pk)


@transaction.atomic
def strike_out(photo: Attachment, actor: User, reason: str) -> None:
    keep(open_book(photo.application, actor).application, actor, name_of(photo), reason)


def keep(application: Application, actor: User, name: str, reason: str) -> None:
    """Under the application's lock. A photo that is struck out twice keeps its first reason."""
    if not (reason := checked_reason(reason)):
        raise Refused(_("Give the reason."))
    photo, sent_as = _named(application, name)
    earlier = application.strikes.filter(sent_as=sent_as) if sent_as else Strike.objects.none()
    if (photo and photo.removed_at) or earlier.exists():
        return
    strike = application.strikes.create(sent_as=sent_as, reason=reason, actor=actor)
    if photo:
        _carry_out(strike, photo)
    data = {"strike": strike.pk, "seal": strike.seal(), "reason": reason}
    log.record("test.photo_struck", actor, application.pk, **data)


def catch_up(photo: Attachment) -> None:
    """For a photo that has just come into the record, and may have been struck out on its way."""
    if photo.sent_as and photo.kind.startswith(PHOTO):
        strikes = Strike.objects.filter(application=photo.application_id, sent_as=photo.sent_as)
        if strike := strikes.first():
            _carry_out(strike, photo)


def _carry_out(strike: Strike, photo: Attachment) -> None:
    strike.attachment, photo.removed_at = photo, timezone.now()
    strike.save(update_fields=["attachment"])
    photo.save(update_fields=["removed_at"])


def _named(application: Application, name: str) -> tuple[Attachment | None, UUID | None]:
    """The photo, unless it is still to come, and the id of the change that brings it."""
    photos = application.attachments.filter(
        origin=Attachment.Origin.STATION, kind__startswith=PHOTO
    )
    try:
        sent_as = UUID(name)
    except ValueError:
        is_id = name.isascii() and name.isdecimal() and len(name) < 10
        if photo := photos.filter(pk=int(name) if is_id else 0).first():
            return photo, photo.sent_as
        raise Refused(_("This application has no such photo.")) from None
    return photos.filter(sent_as=sent_as).first(), sent_as
