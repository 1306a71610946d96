"""What `verify_audit` checks of this app."""

from collections.abc import Iterator

from .models import Certificate


def stored_files() -> Iterator[tuple[str, str]]:
    return Certificate.objects.issued().values_list("file", "sha256").iterator()
