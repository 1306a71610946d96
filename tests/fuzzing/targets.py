"""What the fuzzer feeds. Each reader must either read its input or refuse it in its own words."""

import io
import json
import zipfile
from functools import cache
from pathlib import Path

from outlines import registry
from outlines.rules.judging import judge
from outlines.rules.reading import BadRecord
from outlines.rules.typed import Unreadable
from outlines.sheets.grid import BadFile
from outlines.sheets.spec_reader import read_spec
from outlines.sheets.spec_template import spec_template
from tests.sheets import saving

CASES = Path(__file__).parents[1] / "cases"
SHEET = "xl/worksheets/sheet1.xml"


@cache
def _kinds():
    slots = (slot for outline in registry.newest() for slot in outline.slots.values())
    return list(
        {(type(slot.kind), getattr(slot.kind, "unit", "")): slot.kind for slot in slots}.values()
    )


def value(data):
    """What was stored reads back as itself, and can be worded. The first byte picks the kind."""
    kind = _kinds()[sum(data[:1]) % len(_kinds())]
    try:
        stored = kind.clean(data[1:].decode(errors="replace"))
    except Unreadable as refusal:
        assert refusal.reason.zh and refusal.reason.en
    else:
        assert kind.clean(json.loads(json.dumps(stored))) == stored
        kind.describe(stored)


def record(data):
    """A record that is read can be judged, and survives being written out."""
    try:
        read = registry.read_record(data)
    except BadRecord:
        return
    json.dumps(judge(read).to_json())
    assert registry.read_record(json.dumps(read.to_json())).digest() == read.digest()


def spec(data):
    """Mutating a ZIP only breaks its checksums, so XML is packed as a document's main part."""
    outlines = registry.newest()
    outline = outlines[len(data) % len(outlines)]
    try:
        reading = read_spec(outline.spec, _packed(data))
    except BadFile as refusal:
        assert refusal.reason.zh and refusal.reason.en
        return
    for path, stored in reading.values.items():
        assert outline.slots[path].kind.clean(stored) == stored
    assert all(str(line.cause) for line in reading.problems)


def _packed(data):
    for start, (parts, name) in _documents().items():
        if start in data[:200]:
            packed = io.BytesIO()
            with zipfile.ZipFile(packed, "w") as archive:
                for each, content in (parts | {name: data}).items():
                    archive.writestr(each, content)
            return packed.getvalue()
    return data


def _rows(outline):
    values = registry.examples(outline.key).passing().values
    slots = [slot for slot in outline.spec.slots if slot.path in values][:12]
    rows = [[slot.label.zh, "/", slot.kind.describe(values[slot.path]).zh] for slot in slots]
    return [["项目", "单位", "设计值"], *rows]


@cache
def _documents():
    import docx
    import openpyxl

    word, book, rows = docx.Document(), openpyxl.Workbook(), _rows(registry.get("mulberry"))
    for row, cells in zip(rows, word.add_table(len(rows), 3).rows, strict=True):
        book.active.append(row)
        for text, cell in zip(row, cells.cells, strict=True):
            cell.text = text
    found = {}
    for start, document, name in [
        (b"<w:document", word, "word/document.xml"),
        (b"<worksheet", book, SHEET),
    ]:
        document.save(saved := io.BytesIO())
        with zipfile.ZipFile(saved) as archive:
            wanted = (each for each in archive.namelist() if "word/styles" not in each)
            found[start] = {each: archive.read(each) for each in wanted}, name
    return found


def value_seeds():
    cases = json.loads((CASES / "typed-values.json").read_text())
    for number, kind in enumerate(_kinds()):
        own = [case["typed"] for case in cases if case["kind"] == kind.name]
        for typed in own or ["2026年6月1日", "是", "1、2", *getattr(kind, "options", ())]:
            yield bytes([number]) + str(typed).encode()


def record_seeds():
    """Small ones too, so that a mutation is likely to land somewhere new."""
    for outline in registry.newest():
        whole = registry.examples(outline.key).passing().to_json()
        parts = [{key: each} for key, each in whole.items() if key != "readings"]
        parts += [{"readings": {key: each}} for key, each in whole["readings"].items()]
        for part in (whole, *parts):
            yield json.dumps({"outline": outline.key} | part, ensure_ascii=False).encode()


def spec_seeds():
    for outline in registry.newest():
        for separator, encoding in [(",", "utf-8-sig"), ("\t", "gb18030"), (";", "utf-16")]:
            yield "\n".join(map(separator.join, _rows(outline))).encode(encoding)
    yield saving.as_xls(_rows(registry.get("mulberry")))
    yield spec_template(registry.get("mulberry"))
    yield from (parts[name] for parts, name in _documents().values())


TARGETS = {
    "value": (value, value_seeds),
    "record": (record, record_seeds),
    "spec": (spec, spec_seeds),
}
