"""Saves a table (rows of text, with < and ^ for merged cells) as people's programs do."""

import csv
import io
import re
import zipfile

import docx
import openpyxl
import xlwt
from django.utils import translation
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from outlines import registry
from outlines.sheets.spec_reader import read_spec

HEADER = ["项目", "单位", "设计值"]


def reading(content, outline="mulberry"):
    with translation.override("en"):
        return read_spec(registry.get(outline).spec, content)


def spec(content, outline="mulberry"):
    """The values by key, of a file that must be understood throughout."""
    found = reading(content, outline)
    assert not found.problems, [line.cause for line in found.problems]
    return {path.removeprefix("spec."): value for path, value in found.values.items()}


def merges(rows):
    """(top, left, bottom, right) of each merged cell."""
    for top, row in enumerate(rows):
        for left, cell in enumerate(row):
            bottom, right = top, left
            while right + 1 < len(row) and row[right + 1] == "<":
                right += 1
            while bottom + 1 < len(rows) and rows[bottom + 1][left : left + 1] == ["^"]:
                bottom += 1
            if cell not in ("<", "^") and (bottom, right) != (top, left):
                yield top, left, bottom, right


def unmerged(rows):
    return [["" if cell in ("<", "^") else cell for cell in row] for row in rows]


def as_csv(rows, encoding="utf-8", **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(unmerged(rows))
    return text.getvalue().encode(encoding)


def _as_typed(cell):
    return float(cell) if isinstance(cell, str) and re.fullmatch(r"\d+(\.\d+)?", cell) else cell


def workbook(*sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for number, rows in enumerate(sheets, 1):
        sheet = book.create_sheet(f"Sheet{number}")
        for row in unmerged(rows):
            sheet.append([_as_typed(cell) if cell != "" else None for cell in row])
        for top, left, bottom, right in merges(rows):
            sheet.merge_cells(None, top + 1, left + 1, bottom + 1, right + 1)
    return book


def saved(document):
    file = io.BytesIO()
    document.save(file)
    return file.getvalue()


def as_xlsx(*sheets):
    return saved(workbook(*sheets))


def as_xls(*sheets):
    """A cell may be a pair of a value and its number format."""
    book = xlwt.Workbook()
    for number, rows in enumerate(sheets, 1):
        sheet = book.add_sheet(f"Sheet{number}", cell_overwrite_ok=True)
        for top, row in enumerate(unmerged(rows)):
            for left, cell in enumerate(row):
                if isinstance(cell, tuple):
                    sheet.write(top, left, cell[0], xlwt.easyxf(num_format_str=cell[1]))
                elif cell != "":
                    sheet.write(top, left, _as_typed(cell))
        for top, left, bottom, right in merges(rows):
            sheet.merge(top, bottom, left, right)
    return saved(book)


def as_docx(*tables, boxes=None):
    """`boxes` maps ☑ and □ to the XML that stands for each. A cell may be XML of runs, in <>."""
    document = docx.Document()
    document.add_paragraph("产品规格表")
    for rows in tables:
        document.element.body.insert(-1, parse_xml(_word_table(rows, boxes or {})))
        document.add_paragraph("企业负责人：        （公章）      年  月  日")
    return saved(document)


def _word_table(rows, boxes):
    areas = {(top, left): (bottom, right) for top, left, bottom, right in merges(rows)}
    below = {
        (number, left): right
        for (top, left), (bottom, right) in areas.items()
        for number in range(top + 1, bottom + 1)
    }
    xml = ""
    for top, row in enumerate(rows):
        xml += "<w:tr>"
        for left, cell in enumerate(row):
            if cell in ("<", "^") and (top, left) not in below:
                continue
            bottom, right = areas.get((top, left), (top, below.get((top, left), left)))
            merge = '<w:vMerge w:val="restart"/>' if bottom > top else "<w:vMerge/>" * (cell == "^")
            xml += f'<w:tc><w:tcPr><w:gridSpan w:val="{right - left + 1}"/>{merge}</w:tcPr>'
            for line in ("" if cell == "^" else cell).split("\n"):
                pieces = [line] if line.startswith("<") else re.split("([☑□])", line)
                runs = (boxes.get(each, each if each[:1] == "<" else run(each)) for each in pieces)
                xml += f"<w:p>{''.join(runs)}</w:p>"
            xml += "</w:tc>"
        xml += "</w:tr>"
    grid = '<w:gridCol w:w="1300"/>' * len(rows[0])
    return f"<w:tbl {nsdecls('w', 'w14')}><w:tblPr/><w:tblGrid>{grid}</w:tblGrid>{xml}</w:tbl>"


def run(text, properties=""):
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>'


def repacked(content, changes):
    """The ZIP with some parts added, or changed by a function of their text."""
    file = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(content)) as old,
        zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as new,
    ):
        for name, part in ({name: old.read(name) for name in old.namelist()} | changes).items():
            new.writestr(name, part(old.read(name).decode()) if callable(part) else part)
    return file.getvalue()
