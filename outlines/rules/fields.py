"""Where values live in a record. A field is also the expression that reads it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any, TypedDict, Unpack

from .applying import Step
from .expressions import ALWAYS, NEVER, Expr, Holds, Values
from .gaps import Gap, merge
from .kinds import PROBLEMS, SLASH, Kind, Number, Series, too_many
from .labels import BLANK, COMMA, SEMICOLON, Label
from .limits import Limit
from .typed import LONGEST_SERIES, Unreadable, means_none


class Node:
    """A named place in the record, under its `parent`."""

    key: str
    label: Label
    parent: Node | None = None
    has_rows = False

    @cached_property
    def path(self) -> str:
        """Dotted; `*` stands for the number of a repeat's or a table's row."""
        if self.parent is None:
            return self.key
        joint = ".*." if self.parent.has_rows else "."
        return self.parent.path + joint + self.key

    def slots(self) -> Iterator[Slot]:
        raise NotImplementedError

    def column(self, key: str, values: Values) -> list[tuple[str, Any]] | Gap:
        """Of a node that has rows: each row's path and value."""
        raise NotImplementedError


class ReadingOptions(TypedDict, total=False):
    """What `measured` passes on to `Field`."""

    symbol: str
    hint: Label
    applies: Expr
    optional: Expr
    accuracy: str
    quantity: str
    band_of_each: Limit | None


class FieldOptions(ReadingOptions, total=False):
    """The keywords of `Field`."""

    measured: bool


class Field(Node, Expr):
    """One value.

    applies: when it is asked for at all; otherwise what was recorded is kept and ignored.
    optional: when "/" (the machine has none) is an answer.
    measured: it is read off an instrument. `accuracy` names a row of the outline's accuracy
    table, where the size of the reading does not settle which one holds. `quantity` names the
    kind of instrument, where the unit does not.
    band_of_each: what a strip chart draws behind a series whose readings are counted one by one.
    """

    columns: tuple[Field, ...] = ()  # of a table

    def __init__(
        self,
        key: str,
        label: Label,
        kind: Kind,
        *,
        symbol: str = "",
        hint: Label = BLANK,
        applies: Expr = ALWAYS,
        optional: Expr = NEVER,
        measured: bool = False,
        accuracy: str = "",
        quantity: str = "",
        band_of_each: Limit | None = None,
    ) -> None:
        self.key, self.label, self.kind = key, label, kind
        self.symbol, self.hint = symbol, hint
        self.applies, self.optional = applies, optional
        self.measured, self.accuracy, self.quantity = measured, accuracy, quantity
        self.band_of_each = band_of_each

    @property
    def depth(self) -> int:  # type: ignore[override]
        return self.kind.depth + self.is_column

    @property
    def is_column(self) -> bool:
        """Whether it has a value in each row of a repeat or a table."""
        return self.parent is not None and self.parent.has_rows

    def slots(self) -> Iterator[Slot]:
        yield Slot(self.path, self)

    def asked(self, values: Values) -> bool:
        """Whether a form shows it: unless it is known not to apply."""
        return values.of(self.applies) is not False

    def _as_step(self) -> Step:
        key, path, checked = self.key, self.path, self._checker()
        applies = None if self.applies is ALWAYS else self.applies.get
        rows = self.parent if self.is_column else None

        def step(values: Values) -> Any:
            if applies and not values.is_literal and (asked := applies(values)) is not True:
                return asked if isinstance(asked, Gap) else _gap(path, absent=True)
            if rows is None:
                return checked(values.by_path.get(path), path, values)
            cells = rows.column(key, values)
            if isinstance(cells, Gap):
                return cells
            return [checked(value, cell, values) for cell, value in cells]

        return step

    def _says_none(self, value: Any) -> bool:
        """A stroke, a word for it, or 0 of what there must otherwise be some of."""
        if isinstance(value, str):
            return value is SLASH or (self.kind.name == "text" and means_none(value))
        return isinstance(self.kind, Number) and self.kind.positive and value == 0

    def _checker(self) -> Callable[[Any, str, Values], Any]:
        """Turns what is stored at a path into a value or a gap."""
        optional = None if self.optional is NEVER else self.optional.get
        impossible, is_list = self.kind.impossible, self.kind.depth
        wanted = self.kind.count or 0 if isinstance(self.kind, Series) else 0

        def checked(value: Any, path: str, values: Values) -> Any:
            if value is None:
                return _gap(path)
            may_lack = values.is_literal or (optional and optional(values))
            if may_lack is True and self._says_none(value):
                return _gap(path, absent=True)
            if value is SLASH:
                return _gap(path)
            if problem := impossible(value):
                return Gap(impossible=self.label + Label("", " ") + problem)
            if is_list:
                padded = value + [None] * (wanted - len(value))
                return [_gap(path) if each is None else each for each in padded]
            return value

        return checked


@cache
def _gap(path: str, *, absent: bool = False) -> Gap:
    return Gap((path,), absent=absent)


def measured(key: str, label: Label, kind: Kind, **options: Unpack[ReadingOptions]) -> Field:
    """A field that is read off an instrument."""
    return Field(key, label, kind, measured=True, **options)


@dataclass(frozen=True)
class Slot:
    """One cell of a form, and one key of a sheet. `within` heads the cells that go together."""

    path: str
    field: Field
    within: Label = BLANK

    @cached_property
    def kind(self) -> Kind:
        return self.field.kind

    @property
    def label(self) -> Label:
        return self.field.label

    @property
    def full_label(self) -> Label:
        return self.within + " · " + self.label if self.within else self.label


class Group(Node):
    """Fields under one key, such as the uphill half of a parking test."""

    def __init__(self, key: str, label: Label, fields: Sequence[Node]) -> None:
        self.key, self.label, self.fields = key, label, tuple(fields)
        for child in self.fields:
            child.parent = self

    def slots(self) -> Iterator[Slot]:
        for child in self.fields:
            for slot in child.slots():
                yield Slot(slot.path, slot.field, slot.within or self.label)


class Repeat(Node):
    """The same fields a stated number of times. `label` holds {n}: "测区 {n}"."""

    has_rows = True

    def __init__(self, key: str, label: Label, count: int, fields: Sequence[Field]) -> None:
        self.key, self.label, self.count, self.fields = key, label, count, tuple(fields)
        for child in self.fields:
            child.parent = self

    def slots(self) -> Iterator[Slot]:
        for i in range(self.count):
            for child in self.fields:
                yield Slot(f"{self.path}.{i}.{child.key}", child, self.label.format(n=i + 1))

    def column(self, key: str, values: Values) -> list[tuple[str, Any]] | Gap:
        # The record reader notes a surplus of rows under the repeat's own path.
        if found := values.by_path.get(self.path):
            rows, problem = self.label.format(n=f"1～{found}"), too_many(self.count, found)
            return Gap(impossible=PROBLEMS["rows"].format(rows=rows, problem=problem))
        return [(path, values.by_path.get(path)) for path in _cells(self.path, key, self.count)]


@cache
def _cells(repeat: str, key: str, count: int) -> list[str]:
    return [f"{repeat}.{i}.{key}" for i in range(count)]


@dataclass(frozen=True)
class Rows(Kind):
    """A table in one cell: a list of objects. An empty list is an answer ("none")."""

    name = "rows"
    columns: tuple[Field, ...]
    shorthand: str = ""  # the column that a bare value fills

    def _parse(self, raw: Any) -> list[dict[str, Any]]:
        if not isinstance(raw, list):
            raise Unreadable("rows", raw)
        if len(raw) > LONGEST_SERIES:
            raise Unreadable("too_long", raw)
        return [self._row(row) for row in raw]

    def _row(self, row: Any) -> dict[str, Any]:
        if self.shorthand and not isinstance(row, dict):
            row = {self.shorthand: row}
        if not isinstance(row, dict):
            raise Unreadable("rows", row)
        if unknown := set(row) - {column.key for column in self.columns}:
            raise Unreadable("rows", min(unknown))
        cells = {column.key: column.kind.parse(row.get(column.key)) for column in self.columns}
        return {key: value for key, value in cells.items() if value is not None}

    def _cells(self, row: dict[str, Any]) -> list[tuple[Field, Any]]:
        return [(column, row[column.key]) for column in self.columns if column.key in row]

    def _dump(self, value: list[dict[str, Any]]) -> list[dict[str, Any]]:
        return [{c.key: c.kind.dump(cell) for c, cell in self._cells(row)} for row in value]

    def _show(self, value: list[dict[str, Any]]) -> Label:
        rows = (
            COMMA.join(c.label + " " + c.kind.describe(c.kind.dump(v)) for c, v in self._cells(row))
            for row in value
        )
        return SEMICOLON.join(rows) or Label("无", "None")

    def impossible(self, value: list[dict[str, Any]]) -> Label | None:
        for row in value:
            for column, cell in self._cells(row):
                if cell is not SLASH and (problem := column.kind.impossible(cell)):
                    return column.label + Label("", " ") + problem
        return None


class Table(Field):
    """As many rows as there are: votes, spray cards, faults. It is one slot."""

    has_rows = True

    def __init__(
        self,
        key: str,
        label: Label,
        columns: Sequence[Field],
        shorthand: str = "",
        **options: Unpack[FieldOptions],
    ) -> None:
        super().__init__(key, label, Rows(tuple(columns), shorthand), **options)
        self.columns = tuple(columns)
        for column in columns:
            column.parent = self

    def column(self, key: str, values: Values) -> list[tuple[str, Any]] | Gap:
        rows = values.of(self)
        if isinstance(rows, Gap):
            return merge([rows])
        return [(self.path, row.get(key)) for row in rows]


def fields_of(*expressions: Expr) -> list[Field]:
    """The fields that the expressions read, in order and once each."""
    parts = (part for expression in expressions for part in expression.walk())
    return list(dict.fromkeys(part for part in parts if isinstance(part, Field)))


def needed_by(*expressions: Expr) -> list[Field]:
    """As `fields_of`, without those that only `holds` reads: it never waits for a value."""

    def visit(part: Expr) -> Iterator[Field]:
        for operand in () if isinstance(part, Holds) else part.operands:
            yield from visit(operand)
        if isinstance(part, Field):
            yield part

    return list(dict.fromkeys(field for each in expressions for field in visit(each)))
