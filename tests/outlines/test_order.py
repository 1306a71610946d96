"""An outline reads against its text. What is expected here is copied from the texts."""

import re
from dataclasses import asdict
from importlib import import_module
from itertools import groupby, pairwise
from pathlib import Path

import pytest

from outlines import registry
from outlines.common.parameters import Parameter
from outlines.rules.export import export
from outlines.rules.limits import Limit

from .support import result, under

EVERY_EDITION = pytest.mark.parametrize("outline", registry.every_edition(), ids=repr)

# The rows of Appendix B, by a word of each one's title.
APPENDICES = {
    "mulberry": "危险件 梯子 扶手 割台分离 切碎装置分离 卸料输送机 方向盘 操纵装置 挤压 紧急出口 "
    "停机装置 燃料箱 排气口 安全距离 蓄电池 灯光装置 安全标志 说明书 号牌座 灭火器 清理 锁定装置",
    "caragana": "防护装置 紧急出口 操纵机构 剪切 启动和停机 排气口 梯子 扶手 割台分离 割台固定 "
    "热表面 灭火器 蓄电池 照明 标志 安全使用说明 号牌座",
    "millet": "防护装置 紧急出口 方向盘 液压转向 操纵装置 剪切 停机装置 安全距离 位置 梯子 扶手 "
    "割台分离 割台 粮箱 切碎器 蓄电池 照明 警示标志 安全使用说明 整机出厂编号 发动机型号 号牌座 "
    "灭火器 专用工具 反转机构 运输车",
}

BRAKING = {"up_to_kg": 8000, "light": 6, "heavy": 8}
SLOPES = {"wheeled": 20, "tracked": 25}
CABS = {"enclosed": 85, "ordinary": 93, "simple_or_none": 95}
SUMMARY_TABLES = {
    "mulberry": [
        ("表 3 安全性评价 1 制动性能", BRAKING),
        ("表 3 安全性评价 1 驻车制动", SLOPES),
        ("表 3 安全性评价 1 耳位噪声", CABS),
        ("表 3 适用地区性能试验 1 割茬高度合格率", {"≥": 90}),
        ("表 3 适用地区性能试验 2 有效桑枝条漏割率", {"≤": 5}),
        ("表 3 适用地区性能试验 3 割茬损伤率", {"≤": 15}),
        ("表 3 适用地区性能试验 4 桑叶损失率", {"≤": 7}),
        ("表 3 适用地区性能试验 5 铺放角", {"≥": 60, "≤": 120}),
        ("表 3 适用地区性能试验 6 成捆率", {"≥": 95}),
        ("表 3 适用地区性能试验 7 桑枝切碎长度合格率", {"≥": 85}),
        ("表 3 适用地区性能试验 8 切碎桑枝抛撒均匀度变异系数", {"≤": 30}),
    ],
    "caragana": [
        ("表 1 安全性验证 3 行车制动", BRAKING),
        ("表 1 安全性验证 3 停车制动", SLOPES),
        ("表 1 安全性验证 3 动态环境噪声", {"≤": 87}),
        ("表 1 安全性验证 3 耳位噪声", CABS),
        ("表 1 适用性验证 1 纯生产率", {"least": 95}),
        ("表 1 适用性验证 2 收获损失率", {"≤": 3}),
        ("表 1 适用性验证 3 割茬高度", {"≤": 100}),
        ("表 1 适用性验证 4 割茬质量合格率", {"≥": 80}),
    ],
    "millet": [
        ("表 3 安全性检查 4 行车制动", BRAKING),
        ("表 3 安全性检查 4 停车制动", SLOPES),
        ("表 3 安全性检查 4 耳位噪声", CABS),
        ("表 3 适用地区性能试验 1 总损失率", {"≤": 7}),
        ("表 3 适用地区性能试验 2 破碎率", {"≤": 5}),
        ("表 3 适用地区性能试验 3 含杂率", {"≤": 3.5}),
        ("表 3 适用地区性能试验 4 成捆率", {"square": 98, "round": 99}),
    ],
    "orchard": [
        ("表 4 安全性检查 1 耳位噪声", {"≤": 93}),
        ("表 4 安全性检查 1 最高行驶速度", {"≤": 10}),
        ("表 4 适用地区性能试验 1 水平射程或喷幅", {"least": 100}),
        ("表 4 适用地区性能试验 1 喷雾量", {"least": 90, "most": 110}),
        ("表 4 适用地区性能试验 2 除草率", {"≥": 80}),
        ("表 4 适用地区性能试验 3 碎化率", {"≥": 87}),
        ("表 4 适用地区性能试验 3 最大切碎直径", {"least": 90}),
    ],
}


def place(clause):
    """Of the first clause that is cited. The appendices follow the numbered clauses."""
    appendix, number, letter = re.match(r"([A-Z]?)\.?([\d.]*)(?: ([a-z])\))?", clause).groups("")
    return appendix, [int(part) for part in number.split(".") if part], letter


def is_added(rule, page):
    """A check that the appendix lacks, and another clause asks for."""
    return page.root == "safety" and not rule.clause.startswith(page.clause)


def row_and_letter(check):
    return re.fullmatch(r"(.*?)(?: ([a-z])\))?", (check.heading or check.label).zh).groups("")


def checks_of(outline):
    pages = [page for page in outline.pages if page.root == "safety"]
    return [rule for page in pages for rule in page.rules if not is_added(rule, page)]


def test_clauses_are_ordered_by_number_and_letter():
    clauses = ["4.3, 表 1", "5.4.2.2", "5.4.3", "5.4.3 a)", "5.4.3 i)", "5.4.10", "B.1", "B.2"]
    assert all(place(first) < place(second) for first, second in pairwise(clauses))


@EVERY_EDITION
def test_a_pages_rules_come_in_clause_order(outline):
    for page in outline.pages:
        ordered = sorted(page.rules, key=lambda rule: (is_added(rule, page), place(rule.clause)))
        assert [rule.key for rule in page.rules] == [rule.key for rule in ordered]


@EVERY_EDITION
def test_a_rows_checks_come_in_the_order_of_their_letters(outline):
    for row, same in groupby(map(row_and_letter, checks_of(outline)), lambda each: each[0]):
        letters = [letter for _, letter in same if letter]
        assert letters == sorted(letters), row


@pytest.mark.parametrize("key", APPENDICES)
def test_the_checklist_has_the_rows_of_the_appendix_in_order(key):
    titles = (row_and_letter(check)[0] for check in checks_of(registry.editions(key)[0]))
    rows = [title for title, _ in groupby(titles)]
    for word, row in zip(APPENDICES[key].split(), rows, strict=True):
        assert word in row


def parameters(module):
    return {name: each for name, each in vars(module).items() if isinstance(each, Parameter)}


def figures(value):
    if isinstance(value, Limit):
        assert not value.strict
        return {{"low": "≥", "high": "≤"}[name]: end.value for name, end in value.bounds.items()}
    return {name: figure for name, figure in asdict(value).items() if figure is not None}


@pytest.mark.parametrize("key", SUMMARY_TABLES)
def test_the_limits_are_the_summary_tables_in_its_order(key):
    stated = parameters(import_module(f"outlines.{key}.limits")).values()
    assert [(each.reference, figures(each.value)) for each in stated] == SUMMARY_TABLES[key]


@pytest.mark.parametrize("key", [outline.key for outline in registry.newest()])
def test_the_rules_take_every_limit_from_there(key):
    module = import_module(f"{registry.examples(key).__package__}.limits")
    source = "".join(path.read_text() for path in Path(module.__file__).parent.rglob("*.py"))
    assert [name for name in parameters(module) if f"limits.{name}.value" not in source] == []


@pytest.mark.parametrize(
    ("outline", "page", "slip", "warned", "earlier"),
    [
        (
            "caragana",
            "harvest",
            {"passes__0__collected_kg": "9000"},
            "productivity",
            "harvest_loss_rate",
        ),
        (
            "mulberry",
            "crop_survey",
            {"plots__0__diameters_mm": "0.1 8 8"},
            "branch_diameter",
            "crop_survey",
        ),
    ],
)
def test_a_slip_goes_to_the_rule_that_watches_the_reading(outline, page, slip, warned, earlier):
    changes = under(f"readings.{page}", **slip)
    (warning,) = result(warned, changes, outline).warnings
    assert "outside the usual" in warning.en
    assert result(earlier, changes, outline).warnings == []


def test_a_series_that_is_only_a_condition_is_not_drawn_against_the_first_rules_limit():
    slots = export(registry.get("millet", "1"))["slots"]
    assert slots["readings.harvest.moisture_percent"]["chart"] is None
