"""The inspectors' photos, and the signature of the manufacturer's representative.

Both are attachments. A photo's kind is "photo:<procedure>:<rule or nothing>".
"""

from django.core.files import File
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from appraisal.accounts.models import User
from appraisal.applications import uploads
from appraisal.applications.models import Attachment, Machine
from appraisal.applications.services import files
from appraisal.audit import log
from appraisal.errors import Refused
from appraisal.prepared import prepared
from outlines.rules import Procedure
from outlines.rules.outline import Outline

from .recording import open_book

PHOTO = "photo:"
SIGNATURE = "signature"
# The procedure that identifies the sample machine, which the representative signs for.
SAMPLE = "sample"


def kind_for(procedure: Procedure, shows: str) -> str:
    """`shows` is blank, the key of one of the procedure's rules, or SIGNATURE."""
    if shows == SIGNATURE and procedure.key == SAMPLE:
        return SIGNATURE
    if shows and all(rule.key != shows for rule in procedure.rules):
        raise Refused(_("This test has no such check."))
    return f"{PHOTO}{procedure.key}:{shows}"


def captioned(outline: Outline, photos: list[Attachment]) -> list[Attachment]:
    for photo in photos:
        photo.caption = _caption(outline, photo.kind)  # type: ignore[attr-defined]
    return photos


def _caption(outline: Outline, kind: str) -> str:
    if kind == SIGNATURE:
        return _("Signature of the manufacturer's representative")
    _photo, procedure, rule = kind.split(":")
    return str(outline.rules[rule].full_label if rule else outline.procedures[procedure].label)


def of_procedure(machine: Machine, procedure: Procedure) -> list[Attachment]:
    own = (f"{PHOTO}{procedure.key}:", *([SIGNATURE] if procedure.key == SAMPLE else []))
    found = [each for each in _of_the_station(machine.pk) if each.kind.startswith(own)]
    for each in found:
        each.machine = machine
    return captioned(machine.application.outline, found)


@prepared
def _of_the_station(machine: int) -> QuerySet[Attachment]:
    origin = Attachment.Origin.STATION
    return Attachment.objects.filter(machine=machine, origin=origin, removed_at=None)


def attach(
    machine: Machine, procedure: Procedure, actor: User, file: File, shows: str = ""
) -> None:
    kind = kind_for(procedure, shows)
    with files.storing(uploads.check(file, photo=True), machine, kind, actor) as attachment:
        open_book(machine.application, actor)
        keep(attachment, actor)


def keep(attachment: Attachment, actor: User) -> None:
    """Take it into the record, unless the same picture is already there."""
    same = attachment.machine.attachments.filter(kind=attachment.kind, sha256=attachment.sha256)
    if not same.exists():
        attachment.save()
        log.record(
            "test.signed_for" if attachment.kind == SIGNATURE else "test.photo_added",
            actor,
            attachment.application_id,
            attachment=attachment.pk,
            sha256=attachment.sha256,
        )
