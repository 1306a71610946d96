"""Finds the record in a file: the file itself, or the attachment of a report."""

from pathlib import Path
from typing import Any

from .rules.labels import Label
from .rules.reading import LARGEST_RECORD, BadRecord

ATTACHMENT = "record.json"
LARGEST_STREAM = 4 * LARGEST_RECORD


def record_in(path: Path) -> bytes:
    """The record's JSON. Raises BadRecord."""
    try:
        with path.open("rb") as file:
            content = file.read(LARGEST_RECORD + 1)
    except OSError as error:
        reason = Label("无法读取文件：", "The file cannot be read: ") + f"{error.strerror}"
        raise BadRecord("", reason) from None
    return _attached(path) if content.startswith(b"%PDF-") else content


def _attached(path: Path) -> bytes:
    import pikepdf

    usual: dict[str, Any] = pikepdf.settings.set_qpdf_limits(
        flate_max_memory=LARGEST_STREAM, run_length_max_memory=LARGEST_STREAM
    )
    try:
        with pikepdf.open(path) as pdf:
            return pdf.attachments[ATTACHMENT].get_file().read_bytes()
    except (KeyError, pikepdf.PdfError, pikepdf.PasswordError):
        reason = Label(
            f"此 PDF 没有可读的 {ATTACHMENT}。", f"This PDF has no readable {ATTACHMENT}."
        )
        raise BadRecord("", reason) from None
    finally:
        pikepdf.settings.set_qpdf_limits(**usual)
