"""Keep a checked upload, for the manufacturer's documents and for the station's own files."""

import logging
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.db import transaction
from django.utils.translation import gettext as _

from appraisal.accounts import quota
from appraisal.accounts.models import User
from appraisal.errors import Refused

from ..models import Attachment, Machine
from ..uploads import SUFFIXES, Upload

logger = logging.getLogger(__name__)


@contextmanager
def storing(
    upload: Upload, machine: Machine, kind: str, actor: User, origin: str = "station"
) -> Iterator[Attachment]:
    """Write the file, then open a transaction in which the caller saves the attachment::

        with files.storing(uploads.check(file), machine, kind, actor) as attachment:
            stages.lock(application)  # and refuse what is not allowed
            attachment.save()
            log.record(...)

    So no row ever names a half-written file, and no lock is held while writing. The file is
    deleted again if the block fails or leaves the attachment unsaved, or if it is a
    manufacturer's and does not fit the company's quota.
    """
    stem = f"attachments/{machine.application_id}/{uuid.uuid4().hex}"
    attachment = Attachment(
        application=machine.application,
        machine=machine,
        origin=origin,
        kind=kind,
        file=stem + SUFFIXES[upload.content_type][0],
        preview=f"{stem}-preview.jpg" if upload.preview else "",
        name=upload.name,
        content_type=upload.content_type,
        size=len(upload.content),
        preview_size=len(upload.preview or b""),
        sha256=upload.sha256,
        uploaded_by=actor,
    )
    contents = {str(attachment.file): upload.content}
    if upload.preview:
        contents[str(attachment.preview)] = upload.preview
    is_charged = origin == Attachment.Origin.MANUFACTURER
    kept = False
    try:
        _write(contents)
        with quota.charging(machine.application.company_id) if is_charged else transaction.atomic():
            yield attachment
        kept = attachment.pk is not None
    finally:
        if not kept:
            for name in contents:
                with suppress(OSError):
                    default_storage.delete(name)


def _write(contents: dict[str, bytes]) -> None:
    try:
        for name, content in contents.items():
            default_storage.save(name, ContentFile(content))
    except OSError as error:
        logger.exception("An upload could not be stored")
        raise Refused(
            _("The station could not store the file; its disk may be full. Try again later.")
        ) from error
