"""Make an export, here or on the worker."""

import tempfile
import uuid
from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import timedelta
from io import BytesIO
from typing import Any

from django.core.files import File
from django.db import transaction
from django.db.models import Window
from django.db.models.functions import RowNumber
from django.http import QueryDict
from django.utils import timezone, translation
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from appraisal.accounts.models import User
from appraisal.errors import Refused
from appraisal.exports.models import Export
from appraisal.exports.tables import BATCH, Table, listings
from appraisal.exports.writers import WRITERS
from appraisal.jobs import queue
from appraisal.jobs.models import Job
from appraisal.notifications.send import notify

TASK = "exports.write"
MOST_ROWS_AT_ONCE = 1000
MOST_ROWS = 200_000  # so that the worker finishes within a job's time limit
KEPT_FOR = timedelta(days=7)
MOST_KEPT_A_COMPANY = 5  # They count against no quota, so their number is bounded.
SAME_REQUEST_WITHIN = timedelta(minutes=1)


def start(export: Export) -> BytesIO | Export:
    """The file itself if it is short, or else the saved export that the worker will write."""
    tables = _tables(export)
    export.rows = sum(table.count for table in tables)
    if export.rows > MOST_ROWS:
        raise Refused(
            _("An export holds at most %(most)d rows. Narrow the search.") % {"most": MOST_ROWS}
        )
    if export.rows > MOST_ROWS_AT_ONCE:
        return _hand_to_worker(export)
    file = BytesIO()
    WRITERS[export.format](tables, file)
    file.seek(0)
    return file


def write(export: Export) -> None:
    """The worker's part. If two run at once, the first to finish keeps its file."""
    unfinished = Export.objects.filter(pk=export.pk, file="")
    written = 0

    def counted(rows: Iterable[Any]) -> Iterator[Any]:
        nonlocal written
        for row in rows:
            yield row
            written += 1
            if written % BATCH == 0:
                unfinished.update(rows_written=written)

    with translation.override(export.language), tempfile.TemporaryFile() as file:
        tables = [replace(table, rows=counted(table.rows)) for table in _tables(export)]
        WRITERS[export.format](tables, file)
        export.file.save(f"exports/{uuid.uuid4().hex}.{export.format}", File(file), save=False)
    with transaction.atomic():
        if unfinished.update(file=export.file.name, rows=written, rows_written=written):
            sentence = gettext_lazy("Your export of %(rows)s rows is ready.")
            notify([export.user], sentence, export.get_absolute_url(), rows=written)
        else:
            export.file.delete(save=False)


def has_failed(export: Export) -> bool:
    return Job.objects.filter(task=TASK, key=export.pk, status=Job.Status.FAILED).exists()


def delete_old() -> None:
    old = set(Export.objects.filter(created_at__lt=timezone.now() - KEPT_FOR))
    of_companies = Export.objects.filter(user__company__isnull=False)
    place = Window(RowNumber(), partition_by="user__company", order_by="-pk")
    old.update(of_companies.annotate(place=place).filter(place__gt=MOST_KEPT_A_COMPANY))
    for export in old:
        export.file.delete(save=False)
        export.delete()


def _tables(export: Export) -> list[Table]:
    listing = listings[export.listing]
    if not (export.user.is_active and export.user.role in listing.roles):
        raise Refused(_("You may not export this list."))
    tables = listing.tables(export.user, QueryDict(export.query))
    return [replace(table, title=table.title or export.title) for table in tables]


@transaction.atomic
def _hand_to_worker(export: Export) -> Export:
    User.objects.select_for_update(no_key=True).get(pk=export.user_id)
    asked = {name: getattr(export, name) for name in ("listing", "query", "format", "language")}
    recent = export.user.exports.filter(created_at__gt=timezone.now() - SAME_REQUEST_WITHIN)
    if same := recent.filter(**asked).first():
        export = same
    else:
        export.save()
    queue.enqueue(TASK, key=export.pk, export_id=export.pk)
    return export
