"""An application as the rules core sees it."""

from appraisal.applications.models import Application
from outlines.rules.records import Record

from .book import Book


def build(application: Application) -> Record:
    """Every machine's values as they stand now, with what the extensions add."""
    return Book(application).record
