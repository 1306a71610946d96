"""Each outline's own Appendix A gives the same values, however it is saved."""

import re

import pytest

from tests.sheets import printed
from tests.sheets.saving import as_csv, as_docx, as_xls, as_xlsx, reading, run, spec, unmerged

COVER = [["申请资料"], ["企业名称", "示例农机有限公司"], ["联系电话", "0000-0000000"]]
SIGNATURE = ["企业负责人：", "", "（公章）", "年  月  日"]


def edited(rows, change):
    return [[cell if cell in "<^" else change(cell) for cell in row] for row in rows]


def ticked(rows, mark):
    return edited(rows, lambda cell: cell.replace("☑", mark))


def ticked_after(rows):
    return edited(rows, lambda cell: re.sub(r"☑(\S+)", r"□\1√", cell) if "其" not in cell else cell)


def just_named(rows):
    def named(cell):
        return re.sub(r"□\S+", "", cell).replace("☑", "").replace("（根据实际情况填写）", "：")

    return edited(rows, named)


def spaced(rows):
    """Names are spaced out and numbers are in full width."""
    wide = {code: code + 0xFEE0 for code in range(0x21, 0x7F)}
    value = rows[0].index("设计值")

    def change(column, cell):
        if cell in "<^" or (column == value and not re.fullmatch(r"[\d.×]+", cell)):
            return cell
        return ("" if column == value or cell.isascii() else "　 ").join(cell).translate(wide)

    return [
        [cell if "60×42" in cell else change(i, cell) for i, cell in enumerate(row)] for row in rows
    ]


def framed(rows):
    return [["附录 A"], ["产品规格表"], [], *rows, [], SIGNATURE]


def with_gaps(rows):
    return [each for row in unmerged(rows) for each in (["", *row], [])]


def reordered(rows):
    value = rows[0].index("设计值")
    return [[row[value], *row[:value], *row[value + 1 :]] for row in unmerged(rows)]


def with_remarks(rows):
    first, *rest = unmerged(rows)
    return [
        [first[0], "核对人", *first[1:], "备注"],
        *([r[0], "甲", *r[1:], "已核"] for r in rest[:-1]),
    ]


def halves(rows, header):
    """Cut within a group, as a page break does."""
    top, bottom = rows[:23], [list(row) for row in rows[23:]]
    bottom[0] = ["" if cell == "^" else cell for cell in bottom[0]]
    return top, rows[:1] * header + bottom


def content_control(state, glyph):
    box = f'<w14:checkbox><w14:checked w14:val="{state}"/></w14:checkbox>'
    return f"<w:sdt><w:sdtPr>{box}</w:sdtPr><w:sdtContent>{run(glyph)}</w:sdtContent></w:sdt>"


def field(begin, instruction):
    return (
        f'<w:r><w:fldChar w:fldCharType="begin">{begin}</w:fldChar></w:r>'
        f"<w:r><w:instrText>{instruction}</w:instrText></w:r>"
        '<w:r><w:fldChar w:fldCharType="end"/></w:r>'
    )


def form_field(state):
    box = f'<w:ffData><w:checkBox><w:default w:val="0"/>{state}</w:checkBox></w:ffData>'
    return field(box, " FORMCHECKBOX ")


def symbol(font, code):
    return f'<w:r><w:sym w:font="{font}" w:char="{code}"/></w:r>'


WORD_BOXES = {
    "content controls": (content_control(1, "☒"), content_control(0, "☐")),
    "form fields": (form_field("<w:checked/>"), form_field("")),
    "WPS symbols": (symbol("Wingdings 2", "0052"), symbol("Wingdings 2", "00A3")),
    "Word symbols": (symbol("Wingdings", "F0FE"), symbol("Wingdings", "F0A8")),
    "symbol font": (run("R", '<w:rFonts w:ascii="Wingdings 2"/>'), run("□")),
    "enclosed characters": (field("", r"eq \o\ac(□,√)"), run("□")),
}

WAYS = {
    "xlsx": as_xlsx,
    "xls": as_xls,
    "docx": as_docx,
    "csv": as_csv,
    "csv with a mark": lambda rows: as_csv(rows, "utf-8-sig"),
    "GBK": lambda rows: as_csv(ticked(rows, "■"), "gbk"),
    "GB18030": lambda rows: as_csv(rows, "gb18030"),
    "UTF-16 with tabs": lambda rows: as_csv(rows, "utf-16", delimiter="\t"),
    "UTF-16 with no mark": lambda rows: as_csv(rows, "utf-16-be"),
    "semicolons": lambda rows: as_csv(rows, delimiter=";"),
    "sep=": lambda rows: b"sep=;\r\n" + as_csv(rows, delimiter=";"),
    "title and signature": lambda rows: as_xlsx(framed(rows)),
    "title and signature, csv": lambda rows: as_csv(framed(rows)),
    "empty rows and column": lambda rows: as_xlsx(with_gaps(rows)),
    "values first": lambda rows: as_csv(reordered(rows)),
    "columns reversed": lambda rows: as_csv([row[::-1] for row in rows]),
    "extra columns": lambda rows: as_xlsx(with_remarks(rows)),
    "no header": lambda rows: as_csv(
        [row for row in rows[1:] if row[0:2] != ["^", "^"] or row[3] != "^"]
    ),
    "second sheet": lambda rows: as_xlsx(COVER, rows),
    "second sheet, xls": lambda rows: as_xls(COVER, rows),
    "second Word table": lambda rows: as_docx(COVER[1:], *halves(rows, header=False)),
    "second Word table with a header": lambda rows: as_docx(*halves(rows, header=True)),
    "full width and spaces": lambda rows: as_xlsx(spaced(rows)),
    "√ for the box": lambda rows: as_csv(ticked(rows, "√")),
    "√ in the box": lambda rows: as_csv(ticked(rows, "□√")),
    "√ before the box": lambda rows: as_csv(ticked(rows, "√□")),
    "√ after the choice": lambda rows: as_csv(ticked_after(rows)),
    "just named": lambda rows: as_csv(just_named(rows)),
    **{
        name: lambda rows, pair=pair: as_docx(rows, boxes=dict(zip("☑□", pair, strict=True)))
        for name, pair in WORD_BOXES.items()
    },
}


# One has every kind of shared cell and the other nested groups, so they go through every way.
EVERY_WAY = [(outline, way) for outline in ("mulberry", "orchard") for way in WAYS]
FORMATS = [(outline, way) for outline in printed.SAYS for way in ("xlsx", "xls", "docx", "csv")]


@pytest.mark.parametrize(("outline", "way"), list(dict.fromkeys(FORMATS + EVERY_WAY)))
def test_appendix_a_is_read_however_it_is_saved(outline, way):
    assert spec(WAYS[way](printed.table(outline)), outline) == printed.SAYS[outline]


@pytest.mark.parametrize("outline", ["mulberry", "caragana", "millet"])
def test_rows_are_matched_by_name_and_not_by_position_or_number(outline):
    header, *rows = (row for row in printed.table(outline) if "^" not in row)
    renumbered = [[str(number), *row[1:]] for number, row in enumerate(rows[-2::-1], 1)]
    assert spec(as_xlsx([header, *renumbered]), outline) == printed.SAYS[outline]


def test_boxes_with_no_tick_and_captions_with_no_value_are_blank():
    rows = ticked(printed.table("mulberry"), "□")
    blank = edited(rows, lambda cell: re.sub("湿式多片盘式|900×500", "", cell))
    found = spec(as_docx(blank))
    assert not {"mounting", "front_drive", "rear_drive", "row_spacing_mm", "cab"} & found.keys()


def test_a_stroke_for_a_baler_means_that_there_is_none():
    assert spec(as_csv([["打（压）捆机构型式", "/"]]), "millet") == {"baler": "none"}


def test_what_is_passed_over_is_listed():
    found = reading(as_xlsx(COVER, framed(printed.table("millet"))), "millet")
    assert [(line.place, line.name[:6]) for line in found.skipped] == [
        ("Sheet1!A1", "申请资料"),
        ("Sheet1!A2", "企业名称 示"),
        ("Sheet1!A3", "联系电话 0"),
        ("Sheet2!A1", "附录 A"),
        ("Sheet2!A2", "产品规格表"),
        ("Sheet2!A37", "备注 外形尺"),
        ("Sheet2!A39", "企业负责人："),
    ]
