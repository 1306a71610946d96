"""Each measured procedure names its instruments, in a cell that is kept as a reading is."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date
from functools import lru_cache
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _

from appraisal.applications.models import Machine
from outlines.rules import Choices, Field, Label, Procedure
from outlines.rules.fields import Slot
from outlines.rules.instruments import QUANTITIES, quantity_of
from outlines.rules.labels import COMMA
from outlines.rules.results import Status
from outlines.rules.slips import readings_in

from ..book import Book
from ..extensions import Obstacle
from . import register
from .models import Instrument

ROOT = "instruments."
HEADING = Label("仪器设备", "Instruments")
USED = Label("本项试验所用的仪器", "Instruments used for this test")
OFFER = Label(
    "{name}（{span}，{accuracy}，有效期至 {until}）",
    "{name} ({span}, {accuracy}, valid until {until})",
)
NEEDED = Label("所测参数各需选定仪器：{quantities}。", "Tick what measured each of: {quantities}.")
NONE_REGISTERED = Label(
    "仪器台账中没有测量{quantities}的在用仪器，请联系管理员登记。",
    "The register has no instrument in service for: {quantities}. Ask an administrator to add one.",
)


@dataclass(frozen=True)
class Named(Choices):
    """`options` are offered. Any of `known` is read, since history and tablets may hold it."""

    known: dict[str, Label] = field(default_factory=dict)

    def _parse(self, raw: Any) -> frozenset[str] | None:
        return Choices(self.known, self.aliases)._parse(raw)

    def _dump(self, value: frozenset[str]) -> list[str]:
        return [key for key in self.known if key in value]

    def _show(self, value: frozenset[str]) -> Label:
        return COMMA.join(self.known[key] for key in self._dump(value))


def path_for(procedure: Procedure) -> str:
    return ROOT + procedure.key


def quantities_of(procedure: Procedure) -> list[str]:
    return list(dict.fromkeys(map(quantity_of, procedure.measured)))


def register_of(book: Book) -> dict[str, Instrument]:
    """The register, read once for each book."""
    if "_register" not in vars(book):
        vars(book)["_register"] = register.current()
    return vars(book)["_register"]


def slots(book: Book) -> dict[str, list[Slot]]:
    """A page offers what measures its quantities and is in service, or is named already."""
    sheets = [machine.formulas.values for machine in book.machines.values()]
    instruments, today = register_of(book), timezone.localdate()
    stamps, found = tuple(each.stamp for each in instruments.values()), {}
    for page in (page for page in book.outline.pages if page.measured):
        named = frozenset(key for values in sheets for key in _keys(values, path_for(page)))
        found[page.key] = [_slot(page, named, today, stamps)]
    return found


@lru_cache(maxsize=256)
def _slot(procedure: Procedure, named: frozenset[str], day: date, stamps: register.Stamps) -> Slot:
    instruments = register.as_of(stamps)
    path, quantities = path_for(procedure), quantities_of(procedure)
    known = {key: Label(str(each)) for key, each in instruments.items()}
    numbers = {each.number: key for key, each in instruments.items()}
    options = {
        key: offer(each)
        for key, each in instruments.items()
        if key in named or (each.quantity in quantities and not each.is_retired_on(day))
    }
    offered = {instruments[key].quantity for key in options}
    lacking = _listed([each for each in quantities if each not in offered])
    needed = NEEDED.format(quantities=_listed(quantities))
    hint = NONE_REGISTERED.format(quantities=lacking) if lacking else needed
    return Slot(path, Field(path, USED, Named(options, numbers, known=known), hint=hint), HEADING)


def named(book: Book, machine: Machine, procedure: Procedure) -> list[Instrument]:
    return among(book, machine.formulas.values, procedure)


def among(book: Book, values: Mapping[str, Any], procedure: Procedure) -> list[Instrument]:
    return [register_of(book)[key] for key in _keys(values, path_for(procedure))]


def keys_in(book: Book) -> set[str]:
    """Of the instruments that any test of any machine names."""
    sheets = [machine.formulas.values for machine in book.machines.values()]
    paths = [path_for(page) for page in book.outline.pages if page.measured]
    return {key for values in sheets for path in paths for key in _keys(values, path)}


def unnamed(book: Book) -> Iterator[Obstacle]:
    """Each quantity that a result of the station's own was measured in needs an instrument."""
    for machine in book.machines.values():
        for procedure, needed in measured_quantities(book, machine).items():
            has = {each.quantity for each in named(book, machine, procedure)}
            if lacking := [each for each in needed if each not in has]:
                test = f"{machine} · {procedure.label}" if book.further else procedure.label
                sentence = _("%(test)s: name the instruments that measured %(quantities)s.")
                words = {"test": test, "quantities": _listed(lacking)}
                yield Obstacle(sentence % words, book.url(machine, procedure))


def measured_quantities(book: Book, machine: Machine) -> dict[Procedure, list[str]]:
    """Leaves out readings that are kept and ignored, and those that an outside report replaces."""
    values = book.outline.read(book.outline_values(machine))
    counted = {
        each
        for result in book.results(machine)
        if result.status is not Status.NOT_APPLICABLE and not result.external
        for each in book.outline.rules[result.key].fields
    }
    return {
        procedure: list(
            dict.fromkeys(
                quantity_of(each)
                for each in procedure.measured
                if each in counted and readings_in(values.of(each))
            )
        )
        for procedure in book.procedures(machine)
    }


def _keys(values: Mapping[str, Any], path: str) -> list[str]:
    stored = values.get(path)
    return stored if isinstance(stored, list) else []  # "/" names none.


def offer(instrument: Instrument) -> Label:
    return OFFER.format(
        name=str(instrument),
        span=instrument.span,
        accuracy=instrument.accuracy_label,
        until=instrument.valid_until.isoformat(),
    )


def _listed(quantities: list[str]) -> Label:
    return COMMA.join(QUANTITIES[each].label for each in quantities)
