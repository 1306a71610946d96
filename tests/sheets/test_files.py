"""What each kind of file can hide in a cell, files that cannot be read, and the limits."""

import datetime
import io
import json
import os
import random
import struct
import subprocess
import sys
import zipfile

import pytest
import xlwt
from django.conf import settings
from django.core.management import call_command
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from outlines.sheets import grid
from tests.sheets import printed
from tests.sheets.saving import (
    HEADER,
    as_csv,
    as_docx,
    as_xls,
    as_xlsx,
    reading,
    repacked,
    run,
    saved,
    spec,
    workbook,
)

SHEET = "xl/worksheets/sheet1.xml"
SMALL = [HEADER, ["轴距", "mm", "2100"]]


def one_cell(name, value, **style):
    book = workbook([HEADER, [name, "", value]])
    for attribute, setting in style.items():
        setattr(book.active["C2"], attribute, setting)
    return saved(book)


def with_cell(xml):
    old = '<c r="C2" t="n"><v>2100</v></c>'
    return repacked(as_xlsx(SMALL), {SHEET: lambda text: text.replace(old, xml)})


def chinese_date():
    """Chinese Excel gives a typed 2-6 the built-in format 58, which has no pattern in the file."""
    content = one_cell("切碎长度", 46059, number_format="mm-dd-yy")
    change = {"xl/styles.xml": lambda text: text.replace('numFmtId="14"', 'numFmtId="58"')}
    return repacked(content, change)


def merged_to_the_edge(text):
    merge = '<mergeCells><mergeCell ref="C2:XFD1048576"/></mergeCells>'
    return text.replace("</sheetData>", f"</sheetData>{merge}")


def floating_box():
    drawing = (
        '<xml xmlns:x="urn:x"><x:ClientData ObjectType="Checkbox">'
        "<x:Anchor>2, 5, 1, 2, 2, 60, 1, 18</x:Anchor><x:Checked>1</x:Checked></x:ClientData></xml>"
    )
    reference = '<Relationship Id="a" Type="x/vmlDrawing" Target="../drawings/v.vml"/>'
    return repacked(
        as_xlsx([HEADER, ["制动器型式", "/", ""]]),
        {
            "xl/drawings/v.vml": drawing,
            "xl/worksheets/_rels/sheet1.xml.rels": f"<Relationships>{reference}</Relationships>",
        },
    )


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (
            lambda: one_cell("作业速度范围", datetime.date(2026, 2, 6)),
            "a date or a time (2026-02-06)",
        ),
        (lambda: one_cell("驱动轮轮胎规格", datetime.date(2026, 9, 24)), "a date"),
        (chinese_date, "a date or a time (2026-02-06)"),
        (lambda: as_xls([HEADER, ["切碎长度", "", (46059, 'm"月"d"日"')]]), "a date"),
        (lambda: one_cell("轴距", "=2000+100"), "a formula with no stored value"),
        (lambda: as_xls([HEADER, ["轴距", "", xlwt.Formula("2000+100")]]), "no stored value"),
        (lambda: one_cell("轴距", "#DIV/0!"), "a formula's error (#DIV/0!)"),
        (lambda: one_cell("轴距", 2100, font=Font(strike=True)), "struck through"),
        (lambda: one_cell("轴距", 0.5, number_format="0%"), "“50%” has a unit"),
        (floating_box, "floating control"),
    ],
)
def test_a_cell_that_is_not_what_was_typed_is_named(make, cause):
    found = reading(make())
    [problem] = found.problems
    assert (problem.place, found.values) == ("Sheet1!C2", {})
    assert cause in problem.problem


@pytest.mark.parametrize(
    "make",
    [
        lambda: with_cell('<c r="C2"><f>2000+100</f><v>2100</v></c>'),
        lambda: with_cell('<c r="C2"><v>2099.9999999999995</v></c>'),
        lambda: with_cell('<c t="inlineStr"><is><t>2100_x000D_</t></is></c>'),
        lambda: one_cell("轴距", 210, number_format='0"cm"'),
        lambda: one_cell("轴距", 2100, number_format="#,##0.00_);[Red](#,##0.00)"),
        lambda: as_xls([HEADER, ["轴距", "", (2.1, '0.0" m"')]]),
        lambda: repacked(as_xlsx(SMALL), {SHEET: merged_to_the_edge}),
        lambda: as_docx([["轴距", f"<w:del>{run('1900')}</w:del><w:ins>{run('2100')}</w:ins>"]]),
        lambda: as_docx([["轴距", run("21") + run("99", "<w:vanish/>") + run("00")]]),
    ],
    ids=[
        "formula",
        "binary noise",
        "inline",
        "unit in the format",
        "format",
        "xls",
        "vast merge",
        "tracked change",
        "hidden text",
    ],
)
def test_a_cell_is_read_as_it_shows(make):
    assert spec(make()) == {"wheelbase_mm": "2100"}


def test_a_tick_in_a_symbol_font_is_a_tick_in_excel():
    box = InlineFont(rFont="Wingdings 2")
    cell = CellRichText(TextBlock(box, "£"), "带式 ", TextBlock(box, "R"), "盘式")
    book = workbook([HEADER, ["制动器型式", "/", ""]])
    book.active["C2"] = cell
    assert spec(saved(book)) == {"brake_type": "disc"}


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        (run("1900", "<w:strike/>") + run("2100"), "struck through"),
        ("<w:r><w:drawing/></w:r>", "a picture"),
        (run("10") + run("3", '<w:vertAlign w:val="superscript"/>'), "not a number"),
    ],
)
def test_what_word_draws_is_not_guessed_at(cell, cause):
    [problem] = reading(as_docx([HEADER, ["轴距", "mm", cell]])).problems
    assert problem.place == "Table 1, row 2"
    assert cause in problem.problem


def test_a_hidden_sheet_is_not_read_and_that_is_said():
    book = workbook(SMALL, [HEADER, ["轴距", "mm", "1900"]])
    book["Sheet2"].sheet_state = "hidden"
    found = reading(saved(book))
    assert found.values == {"spec.wheelbase_mm": "2100"}
    assert [line.name for line in found.skipped] == ["(a hidden sheet, which was not read)"]


def compound(stream):
    """An .xls whose one stream has another name, as a .doc's or an encrypted file's has."""
    old, new = (f"{name}\0".encode("utf-16-le") for name in ("Workbook", stream))
    content = as_xls(SMALL)
    at = content.index(old)
    return content[:at] + new.ljust(64, b"\0") + struct.pack("<H", len(new)) + content[at + 66 :]


def xls_with_password():
    interface_header = struct.pack("<HH", 0x00E1, 2)
    return as_xls(SMALL).replace(interface_header, struct.pack("<HH", 0x002F, 2), 1)


def zipped(name):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr(name, "x")
    return file.getvalue()


def with_entity(text):
    return '<!DOCTYPE worksheet [<!ENTITY a "2100">]>' + text.replace("2100", "&a;")


@pytest.mark.parametrize(
    ("make", "reason"),
    [
        (lambda: b"", "empty"),
        (lambda: compound("WordDocument"), "old Word or WPS document"),
        (lambda: b"{\\rtf1 ", "Save it again as .docx"),
        (lambda: compound("EncryptedPackage"), "needs a password"),
        (xls_with_password, "needs a password"),
        (lambda: b"%PDF-1.7", "a PDF or a picture"),
        (lambda: b"<html><table>", "really a web page"),
        (lambda: zipped("a.txt"), "not an .xlsx"),
        (lambda: bytes(range(256)), "not an .xlsx"),
        (lambda: as_xlsx(SMALL)[:-40], "damaged"),
        (lambda: as_xls(SMALL)[:2000], "damaged"),
        (lambda: repacked(as_xlsx(SMALL), {SHEET: with_entity}), "damaged"),
        (lambda: b"a,b\n\xff\xff,c", "Line 2 is not in UTF-8"),
        (
            lambda: '轴距,2100\n割台位置锁定装置,"插销\n收割行数,2'.encode(),
            "line 2 is never closed",
        ),
        (lambda: as_csv([["姓名", "电话"], ["甲", "1"]]), "No spec table of this outline"),
        (lambda: b" " * (grid.LARGEST_FILE + 1), "larger than 10 MB"),
        (lambda: repacked(as_xlsx(SMALL), {"a": bytes(grid.LARGEST_UNPACKED)}), "more than 50 MB"),
        (lambda: repacked(as_xlsx(SMALL), {SHEET: b" " * grid.LARGEST_MARKUP}), "more than 10 MB"),
        (lambda: b"a,1\n" * 2001, "more than 2000 rows"),
        (lambda: as_xlsx([["a"]] * 2001), "more than 2000 rows"),
        (lambda: as_xls([["a"]] * 2001), "more than 2000 rows"),
        (lambda: as_docx([["a"]] * 2001), "more than 2000 rows"),
        (lambda: with_cell('<c r="XFD2"><v>1</v></c>'), "wider than 100 columns"),
        (lambda: as_csv([["轴距", "1" * 6001]]), "B1 holds more than 6000 characters"),
        (lambda: as_csv([["a"] * 100] * 301), "More than 30000 cells"),
        (lambda: as_xls(SMALL)[:8] + bytes(600), r"old Office file \(.doc, .xls\)"),
        (lambda: as_csv([["39", "轴距", "mm", "", "√", "√", "√"]]), "No spec table"),
        (lambda: as_csv([["a" * 5000]] * 101), "more than 500000 characters"),
    ],
)
def test_a_file_that_cannot_be_read_is_refused_with_the_reason(make, reason):
    with pytest.raises(grid.BadFile, match=reason):
        reading(make())


def test_a_file_at_the_limit_of_rows_is_read():
    assert spec(as_csv([["轴距", "2100"]] * 2000)) == {"wheelbase_mm": "2100"}


@pytest.mark.parametrize("save", [as_csv, as_xls, as_xlsx, as_docx])
def test_a_damaged_file_is_refused_or_read_and_never_crashes(save):
    content, chance, refused = save(printed.table("orchard")[:8]), random.Random(1), 0
    for _ in range(60):
        damaged = bytearray(content)
        for _ in range(4):
            damaged[chance.randrange(len(damaged))] = chance.randrange(256)
        try:
            reading(bytes(damaged), "orchard")
        except grid.BadFile:
            refused += 1
    assert refused


def test_the_command_prints_the_spec_with_no_database_and_no_data_folder(tmp_path):
    file = tmp_path / "规格表.docx"
    file.write_bytes(as_docx(printed.table("orchard")))
    places = {
        "APPRAISAL_DATA_DIR": str(tmp_path / "data"),
        "DATABASE_URL": f"sqlite:///{tmp_path}/data/none",
        "DJANGO_SETTINGS_MODULE": "appraisal.settings",
    }
    command = [sys.executable, settings.BASE_DIR / "manage.py", "read_spec", "orchard", file]
    done = subprocess.run(command, capture_output=True, env=os.environ | places, check=True)
    assert json.loads(done.stdout) == printed.SAYS["orchard"]
    assert not (tmp_path / "data").exists()


@pytest.mark.parametrize(
    ("outline", "content", "causes"),
    [
        ("mulberry", "轴距,约2\n收割行数,2\n起动方式,☑手摇☑拉绳", ["B1 轴距: ", "B3 起动方式: "]),
        ("mulberry", "", ["The file is empty"]),
        ("mulberry", None, ["No such file"]),
        ("rice", "轴距,2", ["no such outline"]),
    ],
)
def test_the_command_exits_2_with_every_cause(tmp_path, capsys, outline, content, causes):
    file = tmp_path / "spec.csv"
    if content is not None:
        file.write_text(content, encoding="utf-8")
    with pytest.raises(SystemExit) as stopped:
        call_command("read_spec", outline, file)
    printed_out = capsys.readouterr()
    assert (stopped.value.code, printed_out.out) == (2, "")
    assert all(cause in printed_out.err for cause in causes)
