"""Archiving queues the ZIP, the worker packs it, and nothing deletes it."""

import hashlib
from contextlib import suppress
from tempfile import TemporaryFile
from typing import Any

from django.conf import settings
from django.core.files import File
from django.core.files.storage import default_storage
from django.db import transaction
from django.db.models import ProtectedError
from django.utils import timezone, translation

from appraisal.accounts import saving
from appraisal.accounts.models import User
from appraisal.applications import stages
from appraisal.applications.models import Application, Stage
from appraisal.audit import log
from appraisal.jobs import queue
from fieldtests.instruments import uses
from outlines.rules.arithmetic import months_after
from reports.certificates import issuing
from reports.models import Report

from . import contents, packing
from .models import LEAST_YEARS, Archive, ArchiveSettings

TASK = "archives.pack"


def note_instruments(report: Report, **rest: Any) -> None:
    """The register lists the report, and the archive takes those calibration certificates."""
    assert report.draft
    uses.note(report.application, report.number, report.draft.verdict.record)


def follow_stage(application: Application, target: str, **rest: Any) -> None:
    if target == Stage.ARCHIVED:
        years = max(LEAST_YEARS, ArchiveSettings.current().retention_years)
        until = months_after(timezone.localdate(), 12 * years)
        archive = Archive.objects.create(application=application, keep_until=until)
        queue.enqueue(TASK, key=archive.pk, archive_id=archive.pk)


def refuse_deletion(instance: Archive, **rest: Any) -> None:
    """It in turn protects its application."""
    raise ProtectedError("An archive is never deleted.", {instance})


def pack(archive: Archive) -> None:
    """The worker's step. Safe to repeat."""
    if archive.file:
        return
    application = archive.application
    issuing.issue(application)  # If its certificate's own job is still waiting.
    with TemporaryFile() as file, translation.override(settings.LANGUAGE_CODE):
        packing.write(file, contents.of(archive))
        size = file.tell()
        file.seek(0)
        sha256 = hashlib.file_digest(file, "sha256").hexdigest()
        name = default_storage.save(f"archives/{application.pk}/{sha256[:16]}.zip", File(file))
    with transaction.atomic():
        stages.lock(application)
        unpacked = Archive.objects.filter(pk=archive.pk, file="")
        if unpacked.update(file=name, sha256=sha256, size=size):
            until = archive.keep_until
            log.record("archive.packed", None, application.pk, sha256=sha256, keep_until=until)
            return
    if not Archive.objects.filter(pk=archive.pk, file=name).exists():
        with suppress(OSError):
            default_storage.delete(name)


@transaction.atomic
def save_settings(actor: User, *, retention_years: int) -> None:
    """It holds for applications that are archived from now on."""
    saving.require_administrator(actor)
    chosen = {"retention_years": retention_years}
    if saving.update(ArchiveSettings.current(), chosen, chosen):
        log.record("archive.settings_changed", actor, **chosen)
