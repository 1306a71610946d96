"""An outline's records as a JSON Schema, derived from its declaration."""

from collections.abc import Iterable, Mapping
from typing import Any

from outlines.rules.fields import Field, Rows, Slot
from outlines.rules.instruments import INSTRUMENT_FACTS
from outlines.rules.kinds import SLASH, Choice, Choices, Date, Kind, Number, Numbers, Text, YesNo
from outlines.rules.outline import Outline
from outlines.rules.reading import MOST_IN_A_LIST
from outlines.rules.records import COVERED, VARIANT

Json = dict[str, Any]

ROOTS = ("spec", "observed", "innovation", "safety", "readings")
DESCRIPTION = (
    "A number is a JSON number or text as a person types it, in the item's `x-unit` unless it "
    'names another. Null is a blank, and "/" says that the machine has no such part. The station '
    "also reads a choice by its name, and checks more than a schema can."
)


def of(outline: Outline) -> Json:
    tree: Json = {root: {} for root in ROOTS}
    for path, slot in outline.slots.items():
        *parents, last = path.split(".")
        branch = tree
        for part in parents:
            branch = branch.setdefault(part, {})
        branch[last] = slot
    parts = {root: _branch(branch) for root, branch in tree.items()}
    parts["instruments"] = _instruments(outline)
    machine = {name: {"$ref": f"#/$defs/{name}"} for name in parts}
    roles = {COVERED: outline.coverage, VARIANT: outline.allows_variants}
    model = {
        "role": {"enum": [role for role, provided in roles.items() if provided]},
        "tests": _list({"enum": list(outline.procedures)}),
    }
    record = {
        "outline": {"const": outline.key},
        "edition": {"const": outline.edition},
        "stopped": {"type": "string", "description": "Why the testing was stopped early."},
        **machine,
        "external": _list_of_any(_outside(outline, section) for section in outline.outside_forms),
        "models": _list_of_any([_object(model | machine, ["role"])] if any(roles.values()) else []),
    }
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": str(outline.title),
        "description": DESCRIPTION,
        **_object(record, ["outline"]),
        "$defs": parts,
    }


def _branch(branch: Json | Slot) -> Json:
    if isinstance(branch, Slot):
        return _field(branch.field)
    if "0" in branch:
        return {"type": "array", "items": _branch(branch["0"]), "maxItems": len(branch)}
    return _object({key: _branch(inner) for key, inner in branch.items()})


def _field(field: Field) -> Json:
    schema = {"title": str(field.label), "anyOf": [_kind(field.kind), {"enum": [None, SLASH]}]}
    more = {"description": str(field.hint), "x-unit": field.kind.unit}
    return schema | {key: text for key, text in more.items() if text} | {"x-kind": field.kind.name}


def _kind(kind: Kind) -> Json:
    match kind:
        case Number():
            return {"type": ["number", "string"]}
        case Numbers():
            element = {"type": ["number", "string", "null"]}
            return {"type": ["array", "string", "number"], "items": element}
        case Choices():
            return {"type": "array", "items": _options(kind)}
        case Choice():
            return _options(kind)
        case YesNo():
            return {"type": "boolean"}
        case Date():
            return {"type": "string", "format": "date"}
        case Text():
            return {"type": "string", "maxLength": kind.longest}
        case Rows():
            columns = {column.key: _field(column) for column in kind.columns}
            short = [columns[kind.shorthand]] if kind.shorthand else []
            return {"type": "array", "items": {"anyOf": [_object(columns), *short]}}
    return {}


def _options(kind: Choice) -> Json:
    return {"oneOf": [{"const": key, "title": str(name)} for key, name in kind.options.items()]}


def _instruments(outline: Outline) -> Json:
    facts = {key: _kind(kind) for key, kind in INSTRUMENT_FACTS.items()}
    needed = [key for key in facts if key != "certificate"]
    return {
        "type": "object",
        "propertyNames": {"enum": list(outline.procedures)},
        "additionalProperties": _list(_object(facts | {"used_on": _list(_kind(Date()))}, needed)),
    }


def _outside(outline: Outline, section: str) -> Json:
    facts: Json = {key: {"type": "string"} for key in ("issuer", "qualification", "number")}
    slots = outline.outside_forms[section].slots
    results = _object({key: _field(slot.field) for key, slot in slots.items()})
    return _object(
        {"section": {"const": section}, **facts, "results": results}, ["section", *facts]
    )


def _object(properties: Mapping[str, Any], required: Iterable[str] = ()) -> Json:
    schema = {"type": "object", "properties": properties, "additionalProperties": False}
    return schema | {"required": list(required)} if required else schema


def _list(items: Json) -> Json:
    return {"type": "array", "items": items, "maxItems": MOST_IN_A_LIST}


def _list_of_any(choices: Iterable[Json]) -> Json:
    listed = list(choices)
    return _list({"anyOf": listed}) if listed else {"type": "array", "maxItems": 0}
