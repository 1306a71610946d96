"""Fills a field workbook in as an inspector would: in the tinted cells, in its own words."""

import io
from unittest import mock

import openpyxl
from openpyxl.worksheet.merge import MergedCellRange


def opened(content):
    """Without ruling the cells that a merge hides, which would take most of the time."""
    with mock.patch.object(MergedCellRange, "format", lambda cells: None):
        return openpyxl.load_workbook(io.BytesIO(content))


def cells_for(book, path):
    """For each of the path's rows, the cells that can be typed in."""
    sheet = book.active
    keys = (cell for cell in sheet["A"] if (cell.value or "").startswith(f"{path}@"))
    rows = ([sheet.cell(key.row, column) for column in range(1, 14)] for key in keys)
    return [[cell for cell in row if cell.fill.fgColor.rgb == "FFFFFDF2"] for row in rows]


def write(book, path, *typed):
    every = [cell for row in cells_for(book, path) for cell in row]
    assert len(typed) <= len(every), path
    for cell, text in zip(every, typed, strict=False):
        cell.value = text
    return every[0]


def fill(book, slots, values):
    keys = {(cell.value or "").partition("@")[0] for cell in book.active["A"]}
    for path in keys & values.keys():
        kind = slots[path].kind
        value = kind.parse(values[path])
        if value == [] and kind.name == "rows":
            write(book, f"{path}#none", "无")
        elif kind.name == "rows":
            write(
                book, path, *(str(c.kind.show(r.get(c.key))) for r in value for c in kind.columns)
            )
        elif kind.name == "series" and value != "/":
            write(book, path, *values[path])
        else:
            write(book, path, str(kind.show(value)))


def offered(book, cell):
    """The options of a cell's drop-down."""
    for rule in book.active.data_validations.dataValidation:
        if cell.coordinate in rule.sqref:
            name, area = rule.formula1.replace("$", "").split("!")
            cells = book[name][area]
            return [row[0].value for row in cells]
    return None
