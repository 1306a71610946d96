"""What `verify_audit` checks for this app."""

from collections.abc import Iterator

from appraisal.applications.models import Attachment


def stored_files() -> Iterator[tuple[str, str]]:
    return Attachment.objects.values_list("file", "sha256").iterator(200)
