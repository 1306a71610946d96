"""The field workbook: written, filled in, saved in other ways and read back."""

import datetime
from itertools import pairwise

import pytest
from django.utils import translation

from outlines import registry
from outlines.sheets import paper
from outlines.sheets.grid import BadFile
from outlines.sheets.workbook import Page, field_workbook
from outlines.sheets.workbook_reader import read_workbook
from tests.sheets.saving import as_csv, as_xls, as_xlsx, saved
from tests.sheets.workbooks import cells_for, fill, opened, write

MULBERRY = registry.get("mulberry")
HEIGHTS = "readings.stubble_height.plots.0.heights_mm"
TIMES, LENGTH = "readings.speed.times_s", "readings.speed.zone_length_m"


def pages(*keys, attempt=1):
    return [Page(MULBERRY.procedures[key], MULBERRY.procedures[key].slots, attempt) for key in keys]


FEW = pages("sample", "innovation", "parking_brake", "speed", "stubble_height")


@pytest.fixture(scope="module")
def blank():
    return field_workbook("SQ1/1", "=1+1", FEW, {})


def read(book, these=FEW):
    with translation.override("en"):
        return read_workbook(book if isinstance(book, bytes) else saved(book), "SQ1/1", these)


@pytest.mark.parametrize("outline", registry.newest(), ids=lambda outline: outline.key)
def test_a_whole_record_comes_back_and_every_page_fits_on_a4(outline):
    values = registry.examples(outline.key).passing().values
    every = [Page(page, page.slots) for page in outline.pages]
    book = opened(field_workbook("SQ1/1", "SQ1", every, values))
    fill(book, outline.slots, values)
    found = read(book, every)
    assert not found.problems
    assert found.values == {path: v for path, v in values.items() if not path.startswith("spec.")}
    sheet = book.active
    ends = [2, *(each.id for each in sheet.row_breaks.brk), sheet.max_row]
    for start, end in pairwise(ends):
        rows = [2, *range(start + 1, end + 1)]
        assert sum(sheet.row_dimensions[row].height for row in rows) <= paper.PAGE_HEIGHT
    assert (sheet.print_title_rows, sheet.column_dimensions["A"].hidden) == ("$2:$2", True)


def test_a_blank_workbook_gives_nothing_and_holds_no_formula(blank):
    assert read(blank).lines == []
    assert not [c for row in opened(blank).active.iter_rows() for c in row if c.data_type == "f"]


@pytest.mark.parametrize(
    "save",
    [as_xlsx, as_xls, as_csv, lambda rows: as_csv(rows, "gb18030", delimiter=";")],
    ids=["xlsx", "xls", "csv", "GB18030"],
)
def test_it_may_be_saved_in_another_format_and_rearranged(blank, save):
    book = opened(blank)
    write(book, TIMES, "18.2", "18.4 s")
    write(book, HEIGHTS, "95", None, "10.2cm", "/", "98 101")
    write(book, "readings.sample.released", "√")
    rows = [[cell or "" for cell in row] for row in book.active.values]
    assert read(save([["现场记录"], *(["备注", *row[::-1]] for row in rows)])).values == {
        "readings.sample.released": True,
        TIMES: ["18.2", "18.4"],
        HEIGHTS: ["95", "102", "98", "101"],
    }


def test_a_reading_keeps_its_place_and_what_excel_makes_of_a_date_or_a_share_is_undone(blank):
    book = opened(blank)
    write(book, TIMES, None, 18.4)
    write(book, "readings.sample.made_on", datetime.date(2026, 3, 5)).number_format = "yyyy/m/d"
    write(book, "readings.parking_brake.slope_percent", 0.205).number_format = "0.0%"
    assert read(book).values == {
        TIMES: [None, "18.4"],
        "readings.sample.made_on": "2026-03-05",
        "readings.parking_brake.slope_percent": "20.5",
    }


@pytest.mark.parametrize(
    ("typed", "cause"),
    [("9o", "unit"), ("92,5", "unclear comma"), ("=A1", "no stored value"), ("-3", "cannot be")],
)
def test_one_bad_reading_holds_back_its_series_and_names_its_own_cell(blank, typed, cause):
    book = opened(blank)
    write(book, LENGTH, "20")
    write(book, HEIGHTS, *["95"] * 12, typed)
    found = read(book)
    [problem] = found.problems
    assert problem.place.endswith(f"!{cells_for(book, HEIGHTS)[1][2].coordinate}")
    assert cause in problem.problem
    assert found.values == {LENGTH: "20"}


def test_nothing_that_is_written_in_the_wrong_place_is_dropped(blank):
    book = opened(blank)
    write(book, TIMES, "18 19", "20")
    write(book, "innovation.votes", "甲")
    write(book, "innovation.votes#none", "无")
    first = write(book, HEIGHTS, "95")
    book.active.cell(first.row, 14, "96")
    book.active.append([None, None, None, "97"])
    assert [line.problem[:24] for line in read(book).problems] == [
        "“None” is chosen, and ro",
        "This should number 2, no",
        "“96” is written outside ",
        "It is unknown what this ",
    ]


def test_readings_of_an_earlier_attempt_or_of_a_test_that_does_not_apply_are_refused(blank):
    book = opened(blank)
    write(book, LENGTH, "20")
    write(book, HEIGHTS, "95")
    found = read(book, pages("speed", attempt=2))
    assert found.values == {}
    assert "for attempt 1" in found.problems[0].problem
    assert "not recorded for this machine" in found.problems[1].problem


def test_another_machines_workbook_and_a_foreign_file_are_refused(blank):
    with pytest.raises(BadFile, match=r"another application or model \(SQ1\)"):
        read_workbook(blank, "SQ1/2", FEW)
    with pytest.raises(BadFile, match="not a field workbook"):
        read(as_csv([["轴距", "2100"]]))
    book = opened(blank)
    book.active.delete_cols(6)
    with pytest.raises(BadFile, match="columns for readings were deleted"):
        read(book)
