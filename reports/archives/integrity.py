"""What `verify_audit` checks of this app."""

from collections.abc import Iterator

from appraisal.audit import verifying

from .models import Archive


@verifying.stored_files
def stored_files() -> Iterator[tuple[str, str]]:
    return Archive.objects.exclude(file="").values_list("file", "sha256").iterator()
