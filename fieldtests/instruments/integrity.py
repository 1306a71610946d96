"""What `verify_audit` checks of this app."""

from collections.abc import Iterator

from .models import Calibration


def stored_files() -> Iterator[tuple[str, str]]:
    return Calibration.objects.values_list("file", "sha256").iterator()
