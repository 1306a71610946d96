"""A panel's paperwork. The votes alone decide the result; all of this is needed at hand-in."""

from collections.abc import Iterator
from typing import Any

from django.core.files import File
from django.db import transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from appraisal.accounts.models import User
from appraisal.applications import uploads
from appraisal.applications.models import Application, Attachment
from appraisal.applications.services import files
from appraisal.audit import log
from appraisal.errors import Refused
from outlines.common.innovation import OPINION, VOTES
from outlines.rules import Outline, Procedure
from outlines.rules.typed import fold

from ..book import Book
from ..extensions import Obstacle
from ..services.recording import open_book

SHEET = "panel_sheet:"


def procedure_of(outline: Outline) -> Procedure | None:
    """The page with the votes, under an outline that knows panels."""
    return outline.procedure_of.get(VOTES)


def votes(book: Book) -> list[dict[str, Any]]:
    """Nothing, unless a panel decided."""
    if procedure_of(book.outline) is None:
        return []
    stored = book.outline_values(book.main)
    rows = stored.get(VOTES)
    is_asked = rows and book.outline.slots[VOTES].field.asked(book.outline.read(stored))
    return rows if is_asked and isinstance(rows, list) else []


def sheets(book: Book) -> list[Attachment]:
    """The pages of the signed sheet. A panel that is convened again signs a new one."""
    return list(book.main.attachments.current().filter(kind=_kind(book)))


def sheet_url(book: Book) -> str:
    return reverse("evidence:panel", args=[book.application.pk])


def unfinished(book: Book) -> Iterator[Obstacle]:
    procedure, rows = procedure_of(book.outline), votes(book)
    if procedure is None or not rows:
        return
    page = book.url(book.main, procedure)
    people = {(fold(row.get("expert", "")), fold(row.get("affiliation", ""))) for row in rows}
    if not all(_is_given(row.get("expert")) for row in rows):
        yield Obstacle(_("Name each expert of the panel."), page)
    elif len(people) < len(rows):
        yield Obstacle(_("An expert is listed twice on the panel."), page)
    if sum(row.get("chair") is True for row in rows) != 1:
        yield Obstacle(_("Mark exactly one expert as the panel's chair."), page)
    if not all(isinstance(row.get("in_favour"), bool) for row in rows):
        yield Obstacle(_("Enter each expert's vote."), page)
    if not _is_given(book.values(book.main).get(OPINION)):
        yield Obstacle(_("Enter the panel's written opinion."), page)
    if not sheets(book):
        yield Obstacle(_("Upload the sheet that the experts signed."), sheet_url(book))


def snapshot_part(book: Book) -> dict[str, Any]:
    """What a tablet needs to check the same. `signed` is the attempt that has its sheet."""
    procedure = procedure_of(book.outline)
    if procedure is None:
        return {}
    is_signed = VOTES in book.values(book.main) and sheets(book)
    facts = {"procedure": procedure.key, "votes": VOTES, "opinion": OPINION}
    signed = book.attempt_number(book.main, procedure) if is_signed else None
    return {"panel": facts | {"signed": signed}}


def attach(application: Application, actor: User, file: File) -> None:
    with files.storing(uploads.check(file), application.main, SHEET, actor) as attachment:
        book = open_book(application, actor)
        attachment.kind = _kind(book)
        if all(other.sha256 != attachment.sha256 for other in sheets(book)):
            attachment.save()
            _log("panel.sheet_added", attachment, actor)


@transaction.atomic
def remove(attachment: Attachment, actor: User) -> None:
    if attachment in sheets(open_book(attachment.application, actor)):
        attachment.removed_at = timezone.now()
        attachment.save()
        _log("panel.sheet_removed", attachment, actor)


def _kind(book: Book) -> str:
    procedure = procedure_of(book.outline)
    if procedure is None:
        raise Refused(_("This outline has no panel of experts."))
    return f"{SHEET}{book.attempt_number(book.main, procedure)}"


def _is_given(text: str | None) -> bool:
    return text not in (None, "/")


def _log(code: str, attachment: Attachment, actor: User) -> None:
    details = {"attachment": attachment.pk, "name": attachment.name, "sha256": attachment.sha256}
    log.record(code, actor, attachment.application_id, **details)
