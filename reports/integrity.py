"""What `verify_audit` checks of this app."""

from collections.abc import Iterator

from django.db.models import Exists, OuterRef

from appraisal.audit import verifying
from appraisal.audit.models import Event
from reports.models import Draft, Report


@verifying.stored_files
def stored_files() -> Iterator[tuple[str, str]]:
    rendered = Draft.objects.exclude(file="")
    yield from rendered.values_list("file", "sha256").iterator()
    yield from rendered.values_list("raw_record", "raw_record_sha256").iterator()
    yield from Report.objects.issued().values_list("file", "sha256").iterator()


@verifying.breaks
def breaks() -> Iterator[str]:
    """A log that was cut short or rewritten no longer has the head that each report carries."""
    carried = Event.objects.filter(
        sequence=OuterRef("draft__audit_sequence"), hash=OuterRef("draft__audit_hash")
    )
    for report in Report.objects.issued().filter(~Exists(carried)).iterator():
        yield f"Report {report.number} carries an audit event that the log no longer has."
