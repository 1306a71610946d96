"""Fills a field workbook in as an inspector would: in the tinted cells, in its own words."""

import io

import openpyxl


def opened(content):
    return openpyxl.load_workbook(io.BytesIO(content))


def cells_for(book, path):
    """For each of the path's rows, the cells that can be typed in."""
    rows = (row for row in book.active.iter_rows() if (row[0].value or "").startswith(f"{path}@"))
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
