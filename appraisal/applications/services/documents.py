"""The documents and photos that an outline asks a manufacturer for."""

from django.core.files import File
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from appraisal.accounts.models import User
from appraisal.audit import log
from appraisal.errors import Refused

from .. import declaration, uploads
from ..models import Attachment, Machine
from . import files
from .declare import lock_declaration, lock_machine

MAX_FILES_A_DOCUMENT = 20


def add(machine: Machine, actor: User, kind: str, file: File) -> Attachment:
    """Attach a file as the outline's document `kind`.

    A photo replaces the earlier one, a document may have several files, and sending the same
    file again changes nothing.
    """
    document = next((d for d in declaration.documents_for(machine) if d.key == kind), None)
    if document is None:
        raise Refused(_("The outline does not ask for this document."))
    upload = uploads.check(file, photo=document.photo)
    origin = Attachment.Origin.MANUFACTURER
    with files.storing(upload, machine, kind, actor, origin) as attachment:
        lock_machine(machine, actor)
        earlier = list(machine.attachments.declared().filter(kind=kind))
        if same := next((each for each in earlier if each.sha256 == upload.sha256), None):
            return same
        if len(earlier) >= MAX_FILES_A_DOCUMENT:
            raise Refused(
                _("A document can have at most %(limit)s files. Combine them into one PDF.")
                % {"limit": MAX_FILES_A_DOCUMENT}
            )
        attachment.save()
        if document.photo:
            for each in earlier:
                _set_aside(each, actor)
        _record("application.file_added", attachment, actor)
    return attachment


@transaction.atomic
def remove(attachment: Attachment, actor: User) -> None:
    """Take a file out of the declaration. It stays on record."""
    lock_declaration(attachment.application, actor)
    if Attachment.objects.declared().filter(pk=attachment.pk).exists():
        _set_aside(attachment, actor)


@transaction.atomic
def copy(source: Machine, target: Machine, actor: User) -> None:
    """Declare one machine's files for another. Stored files never change, so both share them."""
    lock_machine(target, actor)
    kinds = [document.key for document in declaration.documents_for(target)]
    for attachment in source.attachments.declared().filter(kind__in=kinds):
        attachment.pk = None
        attachment.application, attachment.machine = target.application, target
        attachment.uploaded_by, attachment.uploaded_at = actor, timezone.now()
        attachment.save(force_insert=True)
        _record("application.file_added", attachment, actor)


def _set_aside(attachment: Attachment, actor: User) -> None:
    attachment.removed_at = timezone.now()
    attachment.save(update_fields=["removed_at"])
    _record("application.file_removed", attachment, actor)


def _record(code: str, attachment: Attachment, actor: User) -> None:
    labels = {each.key: each.label for each in attachment.application.outline.documents}
    log.record(
        code,
        actor,
        application_id=attachment.application_id,
        attachment=attachment.pk,
        kind=attachment.kind,
        label=labels[attachment.kind].to_json(),
        name=attachment.name,
        sha256=attachment.sha256,
    )
