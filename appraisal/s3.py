"""File storage in an S3-compatible bucket, chosen by APPRAISAL_S3_BUCKET."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from boto3.exceptions import Boto3Error
from botocore.config import Config
from botocore.exceptions import BotoCoreError, ClientError
from django.core.files import File
from storages.backends.s3 import S3Storage


@contextmanager
def _as_os_error() -> Iterator[None]:
    """Callers handle a failing bucket as they handle a failing disk."""
    try:
        yield
    except (Boto3Error, BotoCoreError, ClientError) as error:
        raise OSError(f"The file storage failed: {error}") from error


class BucketStorage(S3Storage):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        # Merged, since a configuration of our own would replace the addressing style.
        self.client_config: Config = self.client_config.merge(
            Config(
                connect_timeout=5,
                read_timeout=30,
                retries={"total_max_attempts": 2},
                # Many compatible services refuse the checksums that only Amazon's own expects.
                request_checksum_calculation="when_required",
                response_checksum_validation="when_required",
            )
        )

    def get_default_settings(self) -> dict[str, Any]:
        return super().get_default_settings() | {"file_overwrite": False, "max_memory_size": 2**22}

    def _open(self, name: str, mode: str = "rb") -> File:
        with _as_os_error():
            file = super()._open(name, mode)
            file.seek(0)  # Fetches it now, so that a failure is raised here.
            return file

    def _save(self, name: str, content: File) -> str:
        with _as_os_error():
            return super()._save(name, content)

    def exists(self, name: str) -> bool:
        with _as_os_error():
            return super().exists(name)

    def delete(self, name: str) -> None:
        with _as_os_error():
            super().delete(name)

    def size(self, name: str) -> int:
        with _as_os_error():
            return super().size(name)

    def listdir(self, name: str) -> tuple[list[str], list[str]]:
        with _as_os_error():
            return super().listdir(name)
