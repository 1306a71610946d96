"""The two things that are imported. Each saves through the service that its own form uses."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from appraisal.accounts.models import User
from appraisal.applications import declaration
from appraisal.applications.models import Machine
from appraisal.applications.services import declare
from appraisal.decoding import decoders
from appraisal.errors import Refused
from fieldtests.book import Book
from fieldtests.forms.procedure import may_be_asked
from fieldtests.services import recording
from outlines.rules.expressions import Values
from outlines.rules.fields import Slot
from outlines.rules.labels import Label
from outlines.rules.procedures import Procedure
from outlines.sheets.formats import tables_in
from outlines.sheets.grid import BadFile, Table
from outlines.sheets.lines import Reading
from outlines.sheets.spec_reader import read_spec
from outlines.sheets.workbook import Page, field_workbook
from outlines.sheets.workbook_reader import read_workbook

from .previews import Preview


class Importer:
    name: str
    slots: Mapping[str, Slot]

    def __init__(self, machine: Machine) -> None:
        self.machine, self.application = machine, machine.application
        self.outline = self.application.outline

    def preview(self, content: bytes, source: str) -> Preview:
        """Reads the file and saves nothing. Raises Refused."""
        try:
            preview = Preview(source, self._read(content).lines)
        except BadFile as error:
            raise Refused(str(error.reason)) from None
        for line in preview.lines:
            try:
                for path, value in line.values.items():
                    self._check(self.slots[path], value)
            except ValidationError as error:
                line.refuse(" ".join(error.messages))
            except Refused as refusal:
                line.refuse(str(refusal))
        preview.hold_against(self.stored())
        return preview

    def stored(self) -> dict[str, Any]:
        raise NotImplementedError

    def save(self, actor: User, preview: Preview, changes: dict[str, Any], reason: str) -> None:
        """All or nothing. Raises Refused."""
        raise NotImplementedError

    def warnings(self, changes: Mapping[str, Any]) -> list[Label]:
        return []

    def corrects(self, preview: Preview, changes: Mapping[str, Any]) -> bool:
        """Whether saving the changes takes a reason."""
        return False

    def _read(self, content: bytes) -> Reading:
        raise NotImplementedError

    def _check(self, slot: Slot, value: Any) -> None:
        """What the service would refuse, such as a character that a report cannot print."""
        raise NotImplementedError


class SpecImporter(Importer):
    name = "spec"

    def __init__(self, machine: Machine) -> None:
        super().__init__(machine)
        self.slots = {slot.path: slot for slot in self.outline.spec.slots}

    def stored(self) -> dict[str, Any]:
        self.machine.spec.refresh_from_db()
        return self.machine.spec.values

    @transaction.atomic
    def save(self, actor: User, preview: Preview, changes: dict[str, Any], reason: str) -> None:
        seen, source = preview.seen, preview.source
        if newer := declare.save_spec(self.machine, actor, changes, seen=seen, source=source):
            raise recording.ChangedMeanwhile([self.slots[path] for path in newer], newer)

    def warnings(self, changes: Mapping[str, Any]) -> list[Label]:
        return self.outline.spec.warnings({**self.machine.spec.values, **changes})

    def _read(self, content: bytes) -> Reading:
        return read_spec(self.outline.spec, content, _tables)

    def _check(self, slot: Slot, value: Any) -> None:
        declaration.clean_value(slot, value)


class ReadingsImporter(Importer):
    name = "readings"

    def __init__(self, machine: Machine) -> None:
        super().__init__(machine)
        self.book = book = Book(self.application)
        self.stamp = f"{self.application.number}/{machine.pk}"
        every = (slot for each in book.procedures(machine) for slot in book.slots_of(each))
        self.slots = {slot.path: slot for slot in every}

    @cached_property
    def pages(self) -> list[Page]:
        """What the declaration does not rule out."""
        book, machine = self.book, self.machine
        declared = self.outline.read(machine.spec.values | book.circumstances(machine))
        return [
            Page(
                procedure,
                [
                    s
                    for s in book.slots_for(machine, procedure)
                    if _is_needed(s, procedure, declared)
                ],
                book.attempt_number(self.machine, procedure),
            )
            for procedure in book.procedures(self.machine)
            if procedure.applies(declared)
        ]

    def workbook(self) -> bytes:
        application = self.application
        heading = "　".join([application.number, self.machine.model_name, application.company.name])
        return field_workbook(self.stamp, heading, self.pages, self.machine.spec.values)

    def preview(self, content: bytes, source: str) -> Preview:
        preview = super().preview(content, source)
        preview.attempts = self.book.attempt_numbers(self.machine)
        return preview

    def stored(self) -> dict[str, Any]:
        return Book(self.application).values(self.machine)

    @transaction.atomic
    def save(self, actor: User, preview: Preview, changes: dict[str, Any], reason: str) -> None:
        attempts = recording.open_book(self.application, actor).attempt_numbers(self.machine)
        for page in self.pages:
            key, is_touched = page.procedure.key, any(s.path in changes for s in page.slots)
            if is_touched and attempts.get(key) != preview.attempts.get(key):
                sentence = _("“%(test)s” has been begun again since this file was read.")
                raise Refused(sentence % {"test": page.procedure.label})
        recording.save(
            self.machine, actor, changes, reason=reason, source=preview.source, seen=preview.seen
        )

    def corrects(self, preview: Preview, changes: Mapping[str, Any]) -> bool:
        return recording.takes_reason(Book(self.application), self.machine, changes)

    def _read(self, content: bytes) -> Reading:
        return read_workbook(content, self.stamp, self.pages, _tables)

    def _check(self, slot: Slot, value: Any) -> None:
        recording.cleaned(slot, value)


def _tables(content: bytes) -> list[Table]:
    try:
        return decoders.run(tables_in, content)
    except decoders.TooHeavy:
        raise Refused(
            _("This file unpacks to more than the station can open. Save the table on its own.")
        ) from None


def _is_needed(slot: Slot, procedure: Procedure, declared: Values) -> bool:
    """Of a part that the machine is declared not to have, one row confirms that."""
    compared = (rule for rule in procedure.rules if rule.declared is not None)
    scopes = (scope for rule in compared if slot.field in rule.shows for scope in rule.scopes)
    return may_be_asked(slot, declared) and all(declared.of(s.test) is not False for s in scopes)
