"""What a formula yields when it cannot yield a value."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from .labels import Label


@dataclass(frozen=True, slots=True)
class Gap:
    """No value, because the `missing` paths are blank or the readings are `impossible`.

    `absent` marks a field that this machine does not have. A question about it ("is it
    diesel?") is answered no, while arithmetic on it is simply missing a reading.
    """

    missing: tuple[str, ...] = ()
    impossible: Label | None = None
    absent: bool = False

    def __bool__(self) -> bool:
        raise TypeError("A gap is neither true nor false")


def merge(gaps: Iterable[Gap]) -> Gap:
    gaps = list(gaps)
    if len(gaps) == 1 and not gaps[0].absent:
        return gaps[0]
    missing: list[str] = []
    impossible = None
    for gap in gaps:
        missing += gap.missing
        impossible = impossible or gap.impossible
    return Gap(tuple(dict.fromkeys(missing)), impossible)


def gaps_in(value: object) -> list[Gap]:
    if not isinstance(value, list):
        return [value] if type(value) is Gap else []
    found = []
    for each in value:
        if type(each) is Gap:
            found.append(each)
        elif type(each) is list:
            found += gaps_in(each)
    return found
