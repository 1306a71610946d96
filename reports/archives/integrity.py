"""What `verify_audit` checks of this app."""

from collections.abc import Iterator

from .models import Archive


def stored_files() -> Iterator[tuple[str, str]]:
    return Archive.objects.exclude(file="").values_list("file", "sha256").iterator()
