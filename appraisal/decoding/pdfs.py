"""What a decoder does with a PDF."""

import io
import logging

from .faults import Damaged, Locked


class _Complaints(logging.Handler):
    """qpdf takes a lack of memory for damage, warns, and goes on without that part of the file."""

    is_exhausted = False

    def emit(self, record: logging.LogRecord) -> None:
        self.hear(record.getMessage())

    def hear(self, complaint: str) -> None:
        self.is_exhausted |= "bad_alloc" in complaint or "bad allocation" in complaint


def count_pages(content: bytes) -> int:
    """It unpacks the cross-references and the objects, and none of what the pages show."""
    import pikepdf

    logger, complaints, pages = logging.getLogger("pikepdf"), _Complaints(), 0
    logger.addHandler(complaints)
    try:
        with pikepdf.open(io.BytesIO(content), suppress_warnings=False) as pdf:
            pages = len(pdf.pages)
    except pikepdf.PasswordError:
        raise Locked from None
    except (pikepdf.PdfError, RuntimeError, ValueError) as error:
        complaints.hear(str(error))
    finally:
        logger.removeHandler(complaints)
    if complaints.is_exhausted:
        raise MemoryError
    if not pages:
        raise Damaged
    return pages
