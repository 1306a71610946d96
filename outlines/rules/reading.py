"""Reads a record from JSON. Whatever it does not understand is refused, by the field's name."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable, Mapping
from datetime import date
from decimal import Decimal, DecimalException
from functools import cache
from typing import Any

from .instruments import INSTRUMENT_FACTS, Instrument
from .kinds import SLASH, Date, Kind, Text
from .labels import Label
from .outline import Outline
from .outside import OutsideReport
from .records import COVERED, VARIANT, Instruments, Model, Record
from .typed import Unreadable

LARGEST_RECORD = 2_000_000  # bytes
MOST_IN_A_LIST = 50
FindOutline = Callable[[str, str | None], Outline]


class BadRecord(ValueError):
    """`field` is the dotted path of what could not be read; `reason` names it too."""

    def __init__(self, field: str, reason: Label) -> None:
        self.field = field[:200].encode(errors="replace").decode()
        self.reason = Label(f"{self.field}：", f"{self.field}: ") + reason if field else reason
        super().__init__(self.reason.en)


UNKNOWN = Label("大纲中没有此项。", "unknown key.")
NOT_OBJECT = Label("应为对象。", "should be an object.")
NOT_LIST = Label(
    f"应为列表，最多 {MOST_IN_A_LIST} 项。", f"should be a list of at most {MOST_IN_A_LIST}."
)
NEEDED = Label("不能为空。", "is needed.")
NOT_ALLOWED = Label("本大纲不允许。", "is not allowed under this outline.")
TWICE = Label("出现了两次。", "is given twice.")


def load(content: bytes | str) -> Any:
    """JSON with its numbers kept as written. Bytes may be UTF-8, UTF-16 or GB18030."""
    if len(content) > LARGEST_RECORD:
        megabytes = LARGEST_RECORD // 10**6
        raise BadRecord(
            "", Label(f"记录超过 {megabytes} MB。", f"The record is over {megabytes} MB.")
        )
    try:
        text = (content if isinstance(content, str) else _decode(content)).lstrip("\ufeff")
        return json.loads(text, parse_float=Decimal, parse_constant=str, object_pairs_hook=_object)
    except BadRecord:
        raise
    except (ValueError, RecursionError, DecimalException) as error:
        raise BadRecord(
            "", Label("不是有效的 JSON：", "Not valid JSON: ") + str(error)[:200]
        ) from None


def _decode(content: bytes) -> str:
    try:
        return content.decode(json.detect_encoding(content))
    except UnicodeDecodeError:
        return content.decode("gb18030")


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise BadRecord(key, TWICE)
        found[key] = value
    return found


def read(data: Any, find: FindOutline) -> Record:
    """`find` gives the outline for a key and an edition, or raises LookupError."""
    if not isinstance(data, dict):
        raise BadRecord("", Label("记录应为 JSON 对象。", "A record is a JSON object."))
    rest = dict(data)
    key = _needed(Text(), rest.pop("outline", None), "outline")
    edition = _parse(Text(), rest.pop("edition", None), "edition")
    outline = _find(find, key, None, "outline")
    if edition is not None:
        outline = _find(find, key, edition, "edition")
    stopped = _parse(Text(2000, multiline=True), rest.pop("stopped", None), "stopped")
    external = [
        _outside(outline, *each) for each in _listed(rest.pop("external", None), "external")
    ]
    if len({report.section for report in external}) < len(external):
        raise BadRecord("external.section", TWICE)
    models = [_model(outline, *each) for each in _listed(rest.pop("models", None), "models")]
    instruments = _instruments(outline, rest.pop("instruments", None), "instruments")
    stopped = "" if stopped in (None, SLASH) else stopped
    return Record(outline, flatten(outline, rest), stopped, instruments, external, models)


def flatten(outline: Outline, nested: Any, prefix: str = "") -> dict[str, Any]:
    """The record format's `spec`, `observed` and so on, as stored values by path."""
    flat: dict[str, Any] = {}

    def visit(data: Any, branch: dict[str, Any], path: str) -> None:
        if "0" in branch:
            rows = _listed(data, prefix + path)
            if len(rows) > len(branch):
                flat[path] = len(rows)  # judged as invalid: see Repeat.column
                for row, place in rows[len(branch) :]:
                    for key, value in _keys(row, branch["0"], place).items():
                        _clean(outline.slots[f"{path}.0.{key}"].kind, value, f"{place}.{key}")
            data = {str(i): row for i, (row, _) in enumerate(rows[: len(branch)])}
        for key, value in _keys(data, branch, (prefix + path).rstrip(".")).items():
            inner = f"{path}.{key}" if path else key
            if branch[key] is not None:
                visit(value, branch[key], inner)
            elif (stored := _clean(outline.slots[inner].kind, value, prefix + inner)) is not None:
                flat[inner] = stored

    visit(nested, _tree(outline), "")
    return flat


@cache
def _tree(outline: Outline) -> dict[str, Any]:
    top: dict[str, Any] = {
        root: {} for root in ("spec", "observed", "innovation", "safety", "readings")
    }
    for path in outline.slots:
        *parents, last = path.split(".")
        here = top
        for part in parents:
            here = here.setdefault(part, {})
        here[last] = None
    return top


def _find(find: FindOutline, key: str, edition: str | None, field: str) -> Outline:
    try:
        return find(key, edition)
    except LookupError:
        name = edition or key
        raise BadRecord(field, Label(f"没有“{name}”。", f"there is no “{name}”.")) from None


def _keys(data: Any, known: Iterable[str], path: str) -> Mapping[str, Any]:
    if data is None:
        return {}
    if not isinstance(data, dict):
        raise BadRecord(path, NOT_OBJECT)
    for key in data:
        if key not in known:
            raise BadRecord(f"{path}.{key}" if path else str(key) or '""', UNKNOWN)
    return data


def _listed(data: Any, path: str) -> list[tuple[Any, str]]:
    if data is not None and (not isinstance(data, list) or len(data) > MOST_IN_A_LIST):
        raise BadRecord(path, NOT_LIST)
    return [(each, f"{path}.{i}") for i, each in enumerate(data or [])]


def _parse(kind: Kind, raw: Any, path: str) -> Any:
    try:
        return kind.parse(raw)
    except Unreadable as error:
        raise BadRecord(path, error.reason) from None


def _clean(kind: Kind, raw: Any, path: str) -> Any:
    try:
        return kind.clean(raw)
    except Unreadable as error:
        raise BadRecord(path, error.reason) from None


def _needed(kind: Kind, raw: Any, path: str) -> Any:
    value = _parse(kind, raw, path)
    if value is None or value is SLASH:
        raise BadRecord(path, NEEDED)
    return value


def _instruments(outline: Outline, data: Any, path: str) -> Instruments:
    return {
        key: [_instrument(*each) for each in _listed(used, f"{path}.{key}")]
        for key, used in _keys(data, outline.procedures, path).items()
    }


def _instrument(data: Any, path: str) -> Instrument:
    data = _keys(data, [*INSTRUMENT_FACTS, "used_on"], path)
    facts = {
        key: _needed(kind, data.get(key), f"{path}.{key}")
        for key, kind in INSTRUMENT_FACTS.items()
        if key != "certificate"
    }
    certificate = _parse(Text(200), data.get("certificate"), f"{path}.certificate") or ""
    facts |= {key: date.fromisoformat(facts[key]) for key in ("valid_from", "valid_until")}
    days = [_needed(Date(), *each) for each in _listed(data.get("used_on"), f"{path}.used_on")]
    return Instrument(
        **facts, certificate=certificate, used_on=tuple(map(date.fromisoformat, days))
    )


def _outside(outline: Outline, data: Any, path: str) -> OutsideReport:
    names = ("section", "issuer", "qualification", "number")
    data = _keys(data, [*names, "results"], path)
    facts = {key: _needed(Text(500), data.get(key), f"{path}.{key}") for key in names}
    if facts["section"] not in outline.outside_forms:
        raise BadRecord(f"{path}.section", NOT_ALLOWED)
    slots = outline.outside_forms[facts["section"]].slots
    given = _keys(data.get("results"), slots, f"{path}.results")
    results = {k: _clean(slots[k].kind, v, f"{path}.results.{k}") for k, v in given.items()}
    return OutsideReport(**facts, results={k: v for k, v in results.items() if v is not None})


def _model(outline: Outline, data: Any, path: str) -> Model:
    rest = dict(_keys(data, [*_tree(outline), "role", "tests", "instruments"], path))
    role = _needed(Text(), rest.pop("role", None), f"{path}.role")
    if not {COVERED: outline.coverage, VARIANT: outline.allows_variants}.get(role):
        raise BadRecord(f"{path}.role", NOT_ALLOWED)
    tests = [_needed(Text(), *each) for each in _listed(rest.pop("tests", None), f"{path}.tests")]
    _keys(dict.fromkeys(tests), outline.procedures, f"{path}.tests")
    instruments = _instruments(outline, rest.pop("instruments", None), f"{path}.instruments")
    return Model(role, flatten(outline, rest, f"{path}."), tests, instruments)
