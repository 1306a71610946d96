"""The inspectors' photos. Each is an attachment of the kind "photo:<procedure>:<rule or nothing>".

Release 0.1.0 also took the representative's signature for the sample machine, which is kept as a
photo of that page. For the signature on the readings, see `sign_offs`.
"""

from django.core.files import File
from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from appraisal.accounts.models import User
from appraisal.applications import uploads
from appraisal.applications.models import Application, Attachment, Machine
from appraisal.applications.services import files
from appraisal.audit import log
from appraisal.errors import Refused
from appraisal.prepared import prepared
from outlines.rules import Procedure
from outlines.rules.outline import Outline

from . import strikes
from .recording import open_book

PHOTO = strikes.PHOTO
SIGNATURE = "signature"
# The procedure that identifies the sample machine, which the representative signed for.
SAMPLE = "sample"


def kind_for(procedure: Procedure, shows: str) -> str:
    """`shows` is blank, the key of one of the procedure's rules, or SIGNATURE."""
    if shows == SIGNATURE and procedure.key == SAMPLE:
        return SIGNATURE
    if shows and all(rule.key != shows for rule in procedure.rules):
        raise Refused(_("This test has no such check."))
    return f"{PHOTO}{procedure.key}:{shows}"


def subject_of(kind: str) -> tuple[str, str]:
    """The procedure's key and the `shows` that `kind_for` was given."""
    if kind == SIGNATURE:
        return SAMPLE, SIGNATURE
    _photo, procedure, rule = kind.split(":")
    return procedure, rule


def captioned(outline: Outline, photos: list[Attachment]) -> list[Attachment]:
    for photo in photos:
        photo.caption = _caption(outline, photo.kind)  # type: ignore[attr-defined]
    return photos


def _caption(outline: Outline, kind: str) -> str:
    if kind == SIGNATURE:
        return _("Signature of the manufacturer's representative")
    procedure, rule = subject_of(kind)
    return str(outline.rules[rule].full_label if rule else outline.procedures[procedure].label)


def on_record(application: Application) -> list[Attachment]:
    """Each with a `caption`. One that was struck out has `removed_at`, and its `strike`."""
    kinds = Q(kind__startswith=PHOTO) | Q(kind=SIGNATURE)
    found = application.attachments.filter(kinds, origin=Attachment.Origin.STATION)
    return captioned(application.outline, list(found.select_related("strike__actor")))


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
    """Take it into the record, unless a form has sent a picture that is already there.

    A tablet's photo is known by its change instead. It may be the second taking of one whose
    strike is still to arrive.
    """
    same = attachment.machine.attachments.current()
    same = same.filter(kind=attachment.kind, sha256=attachment.sha256)
    if (attachment.sent_as and attachment.kind != SIGNATURE) or not same.exists():
        attachment.save()
        log.record(
            "test.signed_for" if attachment.kind == SIGNATURE else "test.photo_added",
            actor,
            attachment.application_id,
            attachment=attachment.pk,
            sha256=attachment.sha256,
        )
        strikes.catch_up(attachment)
