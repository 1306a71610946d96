"""The outlines that this installation carries out, each in all of its editions."""

import hashlib
from collections.abc import Mapping, Sequence
from functools import cache
from importlib import import_module
from types import ModuleType
from typing import Any

from django.apps import AppConfig
from django.utils.module_loading import module_has_submodule

from .history import Release
from .rules import reading
from .rules.fingerprint import fingerprint
from .rules.labels import Label
from .rules.outline import Outline
from .rules.records import Record

NOT_INSTALLED = Label("本系统未安装大纲“{name}”。", "The outline “{name}” is not installed here.")

_editions: dict[str, dict[str, Outline]] = {}
_packages: dict[str, str] = {}
_releases: dict[str, Mapping[str, Sequence[Release]]] = {}


class OutlineConfig(AppConfig):
    """The base of an outline's app. Its module `editions` lists `EDITIONS`, oldest first.

    Its module `releases`, if it has one, holds their history: see `outlines.history`.
    """

    default = False

    def ready(self) -> None:
        for outline in import_module(f"{self.name}.editions").EDITIONS:
            register(outline, self.name)
            if module_has_submodule(self.module, "releases"):
                _releases[outline.key] = import_module(f"{self.name}.releases").RELEASES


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


def find(key: str, edition: str | None = None) -> Outline | None:
    """As `get`, for a record that may be older or newer than this installation."""
    try:
        return get(key, edition)
    except LookupError:
        return None


@cache
def digest(outline: Outline) -> str:
    """Of the edition's rules as they are today."""
    return fingerprint(outline)


def digest_of_all() -> str:
    """Changes when any edition's rules do, or when one is added or taken out."""
    named = sorted(f"{each.key} {each.edition} {digest(each)}" for each in every_edition())
    return hashlib.sha256(" ".join(named).encode()).hexdigest()[:16]


def releases(outline: Outline) -> Sequence[Release]:
    """Oldest first."""
    return _releases.get(outline.key, {}).get(outline.edition, ())


def first_digest(outline: Outline) -> str:
    """The rules of a verdict or a report that names none. Blank if there is no history."""
    return next((release.rules for release in releases(outline)), "")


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
