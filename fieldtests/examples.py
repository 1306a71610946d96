"""Type a made-up record in, through the real services. For the demo and the tests."""

from appraisal.accounts.models import User
from appraisal.applications.models import Application
from outlines.rules.records import Record

from .book import Book
from .evidence import examples as evidence
from .instruments import examples as instruments
from .services import recording


def record(application: Application, inspector: User, example: Record) -> None:
    """Save each procedure of each machine, as the inspector's pages would, with its paperwork."""
    book = Book(application)
    sources = [example.values, *(model.values for model in example.models)]
    for machine, values in zip(book.machines.values(), sources, strict=False):
        for procedure in book.procedures(machine):
            if typed := {s.path: values[s.path] for s in procedure.slots if s.path in values}:
                recording.save(machine, inspector, typed)
    evidence.enter(application, inspector, example)
    instruments.name_all(application, inspector)
