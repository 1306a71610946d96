"""After a restore, someone says which numbers were given out since the backup was taken."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from django.db import transaction
from django.db.models import Max
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from appraisal.accounts import saving
from appraisal.accounts.models import User
from appraisal.applications.models import Application
from appraisal.applications.services import declare
from appraisal.audit import log
from appraisal.errors import Refused
from appraisal.jobs import queue
from appraisal.jobs.models import Job
from appraisal.spelling import folded
from reports.certificates import issuing
from reports.certificates.models import Certificate, CertificateSettings
from reports.models import Report, ReportSettings
from reports.services import numbers

#: Further than this is taken for a slip of the finger, since no answer can be taken back.
FURTHEST = 5000
#: Before the month and day, on the number of an application that cannot wait for the answer.
MARK = "-R"


class Place(NamedTuple):
    year: int  # 0 in a format without one
    serial: int


@dataclass(frozen=True)
class Kind:
    key: str
    label: Any
    number_format: Callable[[], str]
    rows: Callable[[], Any]

    def place(self, number: str) -> Place | None:
        pattern = re.escape(folded(self.number_format()))
        pattern = pattern.replace(re.escape("{year}"), "(?P<year>[0-9]{4})", 1)
        pattern = pattern.replace(re.escape("{year}"), "(?P=year)")
        pattern = pattern.replace(re.escape("{serial}"), "(?P<serial>[0-9]{1,9})")
        found = re.fullmatch(pattern, folded(number))
        return Place(int(found.groupdict().get("year", 0)), int(found["serial"])) if found else None

    def last_known(self) -> str:
        """Of the numbers on record, and of those stated after an earlier restore."""
        newest = self.rows().order_by("-pk").values_list("number", flat=True)[:1]
        known = [*newest, *(gap.through for gap in numbers.gaps(self.key))]
        return max(known, key=lambda number: self.place(number) or Place(0, 0), default="")

    def checked(self, typed: str) -> Place | None:
        """None if no number was given out since. Raises Refused."""
        known = self.last_known()
        if folded(typed) in ("", folded(known)):
            return None
        place, reached = self.place(typed), self.place(known) or Place(0, 0)
        if not place or not place.serial or place.year > timezone.localdate().year:
            sentence = _(
                "Write the whole number, in the format %(format)s. If the format was changed"
                " after the backup, change it again in the settings first."
            )
            raise Refused(sentence % {"format": self.number_format()})
        if place < reached:
            raise Refused(_("A later number is already on record: %(number)s.") % {"number": known})
        if place.serial > reached.serial + FURTHEST:
            raise Refused(_("That would skip more than %(most)s numbers.") % {"most": FURTHEST})
        return None if place == reached else place


APPLICATION = Kind(
    "application",
    gettext_lazy("Last application number"),
    lambda: declare.NUMBER_FORMAT,
    lambda: Application.objects.exclude(number__contains=MARK),
)
REPORT = Kind(
    "report",
    gettext_lazy("Last report number"),
    lambda: ReportSettings.current().number_format,
    Report.objects.all,
)
CERTIFICATE = Kind(
    "certificate",
    gettext_lazy("Last certificate number"),
    lambda: CertificateSettings.current().number_format,
    Certificate.objects.all,
)
KINDS = (APPLICATION, REPORT, CERTIFICATE)


@transaction.atomic
def confirm(actor: User | None, last: Mapping[str, str]) -> None:
    """Go on after these numbers, by kind. `actor` is None for whoever runs `restore`."""
    if actor:
        saving.require_administrator(actor)
    was_open = numbers.end_doubt()
    skipped = {}
    for kind in KINDS:
        if place := kind.checked(last.get(kind.key, "")):
            skipped[kind.key] = {"after": kind.last_known(), "through": _skip(kind, place)}
    if was_open or skipped:
        log.record(numbers.CONFIRMED, actor, skipped=skipped)
    for job in Job.objects.failed().filter(task=issuing.TASK):
        queue.revive(job.pk)


def application_serial(application_id: int) -> str:
    """A manufacturer is never kept waiting: until the answer, the serial carries a mark."""
    serial = f"{application_id + numbers.counter(APPLICATION.key):04d}"
    return f"{serial}{MARK}{timezone.localdate():%m%d}" if numbers.doubted_since() else serial


def _skip(kind: Kind, place: Place) -> str:
    pattern = kind.number_format().replace("{year}", f"{place.year:04d}")
    if kind is APPLICATION:  # Its serial is its id, plus this counter.
        newest = Application.objects.aggregate(id=Max("pk"))["id"] or 0
        numbers.advance(kind.key, place.serial - newest)
    else:
        numbers.advance(kind.key, place.serial, pattern)
    if kind is CERTIFICATE:
        issuing.skip_ids(place.serial)
    return pattern.replace("{serial}", f"{place.serial:04d}")
