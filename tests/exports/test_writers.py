import csv
import io
from datetime import UTC, date, datetime

import pytest
from openpyxl import load_workbook

from appraisal.exports.tables import Table
from appraisal.exports.writers import write_csv, write_xlsx


def written(write, *tables):
    file = io.BytesIO()
    write(tables, file)
    return file.getvalue()


def one_cell(write, value):
    return written(write, Table(["型号"], [[value]], 1))


@pytest.mark.parametrize(
    ("value", "in_file"),
    [
        ("桑枝条收获机", "桑枝条收获机"),
        ('甲,"乙"\n丙', '甲,"乙"\n丙'),
        ("=1+1", "'=1+1"),
        ("+86 571", "'+86 571"),
        ("-A1", "'-A1"),
        ("@SUM(A1)", "'@SUM(A1)"),
        (" =1+1", "' =1+1"),
        ("\t=1+1", "'\t=1+1"),
        ("913501000000001003", "913501000000001003\t"),
        ("010020", "010020\t"),
        ("2-4", "2-4\t"),
        ("4E2", "4E2\t"),
        ("1250.5", "1250.5"),
        (-3.5, "-3.5"),
        (0, "0"),
        (None, ""),
        (datetime(2025, 9, 29, 16, 30, tzinfo=UTC), "2025-09-30 00:30:00"),
    ],
)
def test_a_csv_cell_is_never_a_formula_or_a_mangled_number(value, in_file):
    content = one_cell(write_csv, value)
    assert content.startswith(b"\xef\xbb\xbf")
    rows = csv.reader(io.StringIO(content.decode("utf-8-sig"), newline=""))
    assert list(rows) == [["型号"], [in_file]]


@pytest.mark.parametrize(
    ("value", "in_file", "kind"),
    [
        *((text, text, "s") for text in ("=1+1", "+1", "-1", "@A1", "#N/A", "010020", "<b>&桑")),
        ("a\x0bb", "a\ufffdb", "s"),
        (-3.5, -3.5, "n"),
        (date(2025, 9, 29), datetime(2025, 9, 29), "d"),
    ],
)
def test_an_xlsx_cell_keeps_its_value_and_kind(value, in_file, kind):
    cell = load_workbook(io.BytesIO(one_cell(write_xlsx, value))).active["A2"]
    assert (cell.value, cell.data_type) == (in_file, kind)


def test_several_tables_become_sheets_or_follow_one_another():
    tables = Table(["a"], [[1]], 1, "按月/年"), Table(["b"], [], 0, "空表")
    assert load_workbook(io.BytesIO(written(write_xlsx, *tables))).sheetnames == ["按月 年", "空表"]
    lines = written(write_csv, *tables).decode("utf-8-sig").splitlines()
    assert lines == ["按月/年", "a", "1", "", "空表", "b"]
