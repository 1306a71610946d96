"""The outlines that this installation carries out, each in all of its editions."""

from importlib import import_module
from types import ModuleType
from typing import Any

from django.apps import AppConfig

from .rules import reading
from .rules.outline import Outline
from .rules.records import Record

_editions: dict[str, dict[str, Outline]] = {}
_packages: dict[str, str] = {}


class OutlineConfig(AppConfig):
    """The base of an outline's app. Its module `editions` lists `EDITIONS`, oldest first."""

    default = False

    def ready(self) -> None:
        for outline in import_module(f"{self.name}.editions").EDITIONS:
            register(outline, self.name)


def register(outline: Outline, package: str = "") -> None:
    """Adds an edition, which becomes the newest of its outline."""
    known = _editions.setdefault(outline.key, {})
    if known.setdefault(outline.edition, outline) is not outline:
        raise ValueError(f"{outline!r} is declared twice")
    if package:
        _packages[outline.key] = package


def unregister(outline: Outline) -> None:
    del _editions[outline.key][outline.edition]
    if not _editions[outline.key]:
        del _editions[outline.key]


def get(key: str, edition: str | None = None) -> Outline:
    """The newest edition unless one is named. Raises LookupError."""
    return editions(key)[-1] if edition is None else _editions[key][edition]


def editions(key: str) -> list[Outline]:
    """Oldest first."""
    return list(_editions[key].values())


def newest() -> list[Outline]:
    return [get(key) for key in _editions]


def every_edition() -> list[Outline]:
    return [outline for key in _editions for outline in editions(key)]


def examples(key: str) -> ModuleType:
    """The outline's complete made-up records: `passing()` and `failing()` each give a Record."""
    return import_module(f"{_packages[key]}.examples")


def read_record(data: Any) -> Record:
    """From JSON text or bytes, or from what they were parsed into. Raises `BadRecord`."""
    return reading.read(reading.load(data) if isinstance(data, str | bytes) else data, get)
