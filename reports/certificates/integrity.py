"""What `verify_audit` checks of this app."""

from collections.abc import Iterator

from appraisal.audit import verifying

from .models import Certificate


@verifying.stored_files
def stored_files() -> Iterator[tuple[str, str]]:
    return Certificate.objects.issued().values_list("file", "sha256").iterator()
