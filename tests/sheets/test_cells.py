"""Short files: what one row may say, and what is refused with its cell and its cause."""

import pytest

from tests.sheets.saving import HEADER, as_csv, as_docx, as_xlsx, reading, spec

DRIVE, SPACING = "行走驱动方式（前/后）", "行距（等行距/宽窄行）"


@pytest.mark.parametrize("save", [as_csv, as_xlsx, as_docx])
@pytest.mark.parametrize("header", [[], [["项目", "设计值"]], [["参数", "数值"]]])
def test_two_columns_are_enough_and_rows_that_are_lacking_stay_blank(save, header):
    assert spec(save([*header, ["配套动力总功率", "73.5kW"]])) == {"total_power_kw": "73.5"}


@pytest.mark.parametrize(
    ("row", "says"),
    [
        (["配套电机额定电压", "V", "48"], {"motor_voltage_v": "48"}),
        (["切割电动机额定电压", "V", "48"], {"motor_voltage_v": "48"}),
        (["最小割茬高度", "cm", "5"], {"min_stubble_height_mm": "50"}),
        (["设计切段长度", "", "35 20"], {"chop_length_mm": ["20", "35"]}),
        (["Total power", "", "73.5"], {"total_power_kw": "73.5"}),
        (["39. 轴距：", "", "2100"], {"wheelbase_mm": "2100"}),
        (["轴距（m）", "", "2.1"], {"wheelbase_mm": "2100"}),
        (["轴距/cm", "", "210"], {"wheelbase_mm": "2100"}),
        (["轴距", "cm.", "210"], {"wheelbase_mm": "2100"}),
        (["割台位置锁定装置", "/", "Cle\u0301"], {"header_lock": "Cl\xe9"}),
        (["轴距", "米", "2.1"], {"wheelbase_mm": "2100"}),
        (["轴距", "cm", "2100mm"], {"wheelbase_mm": "2100"}),
        (["轴距", "mm", "2,100"], {"wheelbase_mm": "2100"}),
        (["割台幅宽", "mm", "1450"], {"header_width_m": "1.45"}),
        (["配套动力总功率", "W", "800"], {"total_power_kw": "0.8"}),
        (["配套发动机额定转速", "r·min⁻¹", "2400"], {"engine_speed_rpm": "2400"}),
        (["外形尺寸", "m×m×m", "4.2×1.8×2.5"], {"overall_size_mm": ["4200", "1800", "2500"]}),
        (
            ["外形尺寸(长x宽x高)", "cm", "420*180*250"],
            {"overall_size_mm": ["4200", "1800", "2500"]},
        ),
        (["作业速度范围", "m/s", "0.5-1"], {"working_speed_kmh": ["1.8", "3.6"]}),
        (["作业速度范围", "km/h", '="2-6"'], {"working_speed_kmh": ["2", "6"]}),
        (["型号名称", "/", "4SSZ-2"], {"model": "4SSZ-2"}),
        (["型号名称", "/", "桑枝割铺机"], {"product_name": "桑枝割铺机"}),
        (["型号名称", "/", "割铺机（4SS-1.2A）"], {"model": "4SS-1.2A", "product_name": "割铺机"}),
        (
            ["型号名称", "/", "示例牌4SS-1型割铺机"],
            {"model": "4SS-1", "product_name": "示例牌割铺机"},
        ),
        (
            ["型号名称", "/", "名称：2行割铺机\n型号：A"],
            {"model": "A", "product_name": "2行割铺机"},
        ),
        (
            ["型号名称", "/", "4SS-1 Branch cutter"],
            {"model": "4SS-1", "product_name": "Branch cutter"},
        ),
        (
            ["结构形式", "/", "履带自走式"],
            {"mounting": "self_propelled", "running_gear": "tracked"},
        ),
        (
            ["结构型式", "/", "桑枝割铺、草本桑割铺"],
            {"functions": ["herbaceous_windrow", "branch_windrow"]},
        ),
        (
            ["结构型式", "/", "☑悬挂式 ☑其它：侧挂轮式"],
            {"mounting": "mounted", "structure_other": "侧挂轮式"},
        ),
        (["制动器型式", "/", "带式 蹄式√ 盘式"], {"brake_type": "shoe"}),
        (["制动器型式", "/", "带式 √蹄式 盘式"], {"brake_type": "shoe"}),
        (["制动器型式", "/", "带式□ 蹄式☑ 盘式□"], {"brake_type": "shoe"}),
        (["制动器型式", "/", "带式（ ）蹄式（√）盘式（ ）"], {"brake_type": "shoe"}),
        (["制动器型式", "/", "□带式√蹄式□盘式"], {"brake_type": "shoe"}),
        (["制动器型式", "/", "□ 带式■ 蹄式□ 盘式"], {"brake_type": "shoe"}),
        (["制动器型式", "/", "口带式 ☑蹄式 口盘式"], {"brake_type": "shoe"}),
        (["制动器型式", "/", "□鼓式 ☑蹄式 □其它：____"], {"brake_type": "shoe"}),
        (
            ["制动器型式", "/", "□带式 □其它：鼓式"],
            {"brake_type": "other", "brake_type_other": "鼓式"},
        ),
        (["配套动力类型", "/", "混合(柴油机+电动机)"], {"power": "hybrid_diesel"}),
        (["驾驶室类型", "/", "密封驾驶室"], {"cab": "enclosed"}),
        (["割台型式", "/", "立式直切割台"], {"header_type": "upright_straight"}),
        (
            [DRIVE, "/", "机械驱动/液压驱动"],
            {"front_drive": "mechanical", "rear_drive": "hydraulic"},
        ),
        ([DRIVE, "/", "前：/ 后：液压驱动"], {"front_drive": "none", "rear_drive": "hydraulic"}),
        ([DRIVE, "/", "前：机械驱动"], {"front_drive": "mechanical"}),
        ([SPACING, "mm", "等行距：600\n宽窄行（宽行×窄行）：/"], {"row_spacing_mm": ["600"]}),
        (["行距", "cm", "90×50"], {"row_spacing_mm": ["900", "500"]}),
        (["履带轨距调整范围", "mm", "900-1100"], {"track_gauge_range_mm": ["900", "1100"]}),
        (["割台位置锁定装置", "/", "☑有 □无"], {"header_lock": "有"}),
        (["打结器类型", "/", "无"], {"knotter_type": "/"}),
        (["履带宽度", "mm", "—"], {"track_width_mm": "/"}),
    ],
)
def test_a_row_is_read(row, says):
    assert spec(as_csv([HEADER, row])) == says


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (["制动器型式", "/", "☑带式 □蹄式 √盘式"], "both “Band” and “Disc” are ticked"),
        (["制动器型式", "/", "带式、盘式"], "takes one choice"),
        (["制动器型式", "/", "☑带式 □其它：鼓式"], "takes one choice"),
        (["结构型式", "/", "☑手扶式 ☑自走式 ☑轮式"], "both “Walk-behind” and “Self-propelled”"),
        (["割台型式", "/", "立式：☑对行割台 卧式：☑对行割台"], "takes one choice"),
        (["制动器型式", "/", "带式√蹄式"], "unclear which choice the tick"),
        (["制动器型式", "/", "□带式 √ □蹄式"], "unclear which choice the tick"),
        (["制动器型式", "/", "□带式 □V蹄式"], "not one of the choices"),
        (["制动器型式", "/", "□带式 蹄式"], "neither a box nor a tick"),
        (["制动器型式", "/", "□带式 ☑鼓式"], "“鼓式” is not one of the choices"),
        (["结构型式", "/", "☒桑枝割铺 ☑桑枝打捆"], "may mean yes or no"),
        (["结构型式", "/", "半履带式"], "“半履带式” is not one of the choices"),
        (["结构型式", "/", "轮式或履带式"], "not one of the choices"),
        (["割台型式", "/", "对行割台"], "立式/卧式"),
        ([DRIVE, "/", "机械驱动"], "前/后"),
        ([SPACING, "mm", "等行距：600 宽窄行：900×500"], "only one can be"),
        (["型号名称", "/", "4SS-1、4SS-2型割铺机"], "cannot be told from the name"),
        (["配套动力总功率", "马力", "100"], "horsepower"),
        (["配套动力总功率", "kW", "100马力"], "horsepower"),
        (["配套动力总功率", "kW", "73,5"], "unclear comma"),
        (["配套动力总功率", "kW", "/"], "“/” is not an answer"),
        (["轴距", "kg", "2100"], "“kg” does not convert"),
        (["轴距", "英寸", "80"], "“英寸” does not convert"),
        (["轴距", "mm", "约2100"], "estimate"),
        (["轴距", "mm", "-5"], "must be above 0"),
        (["切碎长度", "mm", "20-35"], "range"),
        (["切碎长度", "mm", "2026/10/12"], "turned this cell into a date"),
        (["作业速度范围", "km/h", "2月6日"], "turned this cell into a date"),
        (["驱动轮轮胎规格", "/", "24-Sep"], "turned this cell into a date"),
        (["轴距", "mm", "=B1*2"], "formula with no stored value"),
        (["割台位置锁定装置", "/", "#REF!"], "formula's error"),
        (["整机质量", "kg", "2500"], "no item of this name"),
        (["外形尺寸（宽×长×高）", "mm", "1800×4200×2500"], "no item of this name"),
        (["", "", "2500"], "no item's name"),
        (["轴距", "mm", "2", "100"], "a comma in the value"),
    ],
)
def test_a_row_that_is_unclear_is_named_with_its_cause_and_the_rest_is_read(row, cause):
    found = reading(as_csv([HEADER, ["收割行数", "行", "2"], row]))
    [problem] = found.problems
    assert problem.place == "C3"
    assert cause in problem.problem
    assert found.values == {"spec.rows": "2"}


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([HEADER, ["轴距", "2100", ""]], "holds something that is no unit"),
        ([HEADER, ["起动方式", "/", "□手摇", "☑拉绳"]], "“☑拉绳” stands beside"),
        ([HEADER, ["切碎长度", "mm", "20", "35"]], "“35” stands beside"),
        ([HEADER, ["收割行数", "行", "2"], ["轴距：2100"]], "outside the columns"),
        ([["轴距", "2100", "2300"]], "which column holds the design value (B, C)"),
        ([["项目", "4SS-1", "4SS-2"], ["轴距", "2100", "2300"]], "which column"),
        ([["项目", "设计值", "<"], ["轴距", "2100", "2300"]], "several design values"),
        ([["项目", "设计值"], ["型号名称", "轴距"]], "an item's name, not a value"),
        ([["轴距", "2100"], ["轴距", "2300"]], "Sheet1!B2 gives the same item another value"),
        (
            [
                ["结构型式", "自走式"],
                ["履带轨距调整方式", "无级"],
                ["履带轨距调整范围", "900、1000"],
            ],
            "should be “Range (stepless)”",
        ),
    ],
)
def test_a_table_that_is_unclear_gives_no_guess(rows, cause):
    found = reading(as_xlsx(rows))
    assert any(cause in line.problem for line in found.problems)
    assert not {"spec.wheelbase_mm", "spec.chop_length_mm", "spec.model"} & found.values.keys()


@pytest.mark.parametrize(
    "content",
    [
        as_csv([["轴距", "2100"], ["轴距（m）", "2.1"], ["收割行数", "2"]]),
        as_csv([["1", "2100", "mm", "轴距"], ["2", "2", "行", "收割行数"]]),
        as_xlsx([["序号", "项目", "设计值"] * 2, ["22", "收割行数", "2", "39", "轴距", "2100"]]),
        as_xlsx([["项目", "设计值", "实测值"], ["轴距", "2100", "2110"], ["收割行数", "2", "2"]]),
        as_xlsx([["类别", *HEADER], ["底盘", "轴距", "mm", "2100"], ["割台", "收割行数", "", "2"]]),
        as_csv([["项目", "设计值（cm）", "单位"], ["轴距", "210", ""], ["收割行数", "2", "行"]]),
        as_csv([HEADER, ["轴距", "", "2100"], ["收割行数", "", "2"], ["", "", "2026年3月5日"]]),
        "轴距：2100 mm\n收割行数 2\n".encode(),
    ],
    ids=[
        "repeated",
        "no header",
        "side by side",
        "measured too",
        "own groups",
        "unit in the header",
        "dated",
        "plain lines",
    ],
)
def test_other_layouts(content):
    assert spec(content) == {"wheelbase_mm": "2100", "rows": "2"}


@pytest.mark.parametrize(
    "content",
    [
        as_xlsx(
            [HEADER, [DRIVE, "/", "前：☑机械驱动 □液压驱动"], ["^", "^", "后：□机械驱动 ☑液压驱动"]]
        ),
        as_csv(
            [HEADER, [DRIVE, "/", "前：☑机械驱动 □液压驱动"], ["", "", "后：□机械驱动 ☑液压驱动"]]
        ),
        f"16\t{DRIVE}\t/\t前：☑机械驱动 □液压驱动\n后：□机械驱动 ☑液压驱动\t√\t/\t√\n".encode(),
    ],
    ids=["merged name", "blank name", "pasted from Word as text"],
)
def test_a_cell_of_boxes_may_go_on_in_the_next_row(content):
    assert spec(content) == {"front_drive": "mechanical", "rear_drive": "hydraulic"}


def test_a_stroke_in_a_row_that_such_a_machine_lacks_leaves_it_blank():
    rows = [["结构型式", "悬挂式"], ["驾驶室类型", "/"], [DRIVE, "/"], ["轴距", "2100"]]
    found = reading(as_csv(rows))
    assert found.values == {"spec.mounting": "mounted", "spec.wheelbase_mm": "2100"}
    assert [line.note[-20:] for line in found.lines[1:]] == [
        " item is left blank.",
        " item is left blank.",
        "s kept but not used.",
    ]


@pytest.mark.parametrize(
    "rows",
    [
        [
            ["行走电动机额定功率", "1.5"],
            ["卷管器 额定功率", "0.2"],
            ["电动机额定功率（配套碎枝装置）", "4"],
        ],
        [
            ["卷管器（如有）", "额定功率", "0.2"],
            ["行走电动机", "额定功率", "1.5"],
            ["碎枝装置", "电动机额定功率", "4"],
        ],
        [
            ["配套碎枝装置"],
            ["电动机额定功率", "4"],
            ["行走电动机"],
            ["额定功率", "1.5"],
            ["卷管器"],
            ["额定功率", "0.2"],
        ],
        [
            ["项目", "组别", "设计值"],
            ["额定功率", "卷管器", "0.2"],
            ["额定功率", "行走电动机", "1.5"],
            ["电动机额定功率", "配套碎枝装置", "4"],
        ],
    ],
    ids=["in the name", "in a column", "as headings", "in a later column"],
)
def test_repeated_names_are_told_apart_by_their_group(rows):
    says = {"motor_power_kw": "1.5", "reel_power_kw": "0.2", "chipper_power_kw": "4"}
    assert spec(as_csv(rows), "orchard") == says


@pytest.mark.parametrize(
    "above",
    [[], [["行走电动机", "型式", "直流"], ["", "药液箱容积", "200"]], [["液泵", "额定压力", "2"]]],
)
def test_a_repeated_name_without_its_group_is_not_guessed(above):
    [problem] = reading(as_csv([*above, ["", "额定功率", "1.5"]]), "orchard").problems
    assert "Travel motor · Rated power, Sprayer · Hose reel · Rated power" in problem.problem


@pytest.mark.parametrize(
    ("row", "says"),
    [
        (
            ["水平射程或喷幅", "☑水平射程 6m □喷幅"],
            {"spray_pattern": "axial", "spray_reach_m": "6"},
        ),
        (["水平射程或喷幅", "☑水平射程 □喷幅 6"], None),
        (["水平射程或喷幅", "喷幅：≥12"], {"spray_pattern": "radial", "spray_reach_m": "12"}),
        (["水平射程或喷幅", "6"], {"spray_reach_m": "6"}),
        (["水平射程", "6"], {"spray_pattern": "axial", "spray_reach_m": "6"}),
    ],
)
def test_a_box_and_its_number_share_a_cell(row, says):
    found = reading(as_csv([row]), "orchard")
    assert found.values == {f"spec.{key}": value for key, value in (says or {}).items()}
    assert bool(found.problems) == (says is None)
