"""An outline's spec table as an Excel file to fill in, with a drop-down for every choice."""

from ..forms import PLACEHOLDERS
from ..rules.expressions import NEVER
from ..rules.items import Item
from ..rules.kinds import Choices
from ..rules.labels import BLANK, COMMA, LINES, Label
from ..rules.outline import Outline
from .choices import is_choice
from .paper import Paper

TITLE = Label("产品规格表", "Spec table")
HEADER = [
    Label("序号", "No."),
    Label("项目", "Item"),
    Label("单位", "Unit"),
    Label("设计值", "Design value"),
    Label("填写说明", "How to fill it in"),
]
GUIDE = Label(
    "请在“设计值”一栏填写或从下拉列表中选择，不要改动项目名称。本机型没有的项目留空或填“/”。",
    "Type in the Design value column, or choose from its lists, and leave the names as they are. "
    "Leave blank, or write “/” for, what the machine does not have.",
)
SEVERAL = Label(
    "可选多项，以“、”分隔：{options}", "One or more, each on a line of its own: {options}"
)
OPTIONAL = Label("没有此项的填“/”。", "“/” if the machine has none.")
SIGNATURE = Label(
    "企业负责人：　　　　　　　　　　（公章）　　　　　　　　　　年　　月　　日",
    "Signed for the company:                    (seal)                    Date:",
)


def spec_template(outline: Outline) -> bytes:
    """In the active language."""
    paper = Paper(TITLE, widths=[5, 30, 7, 24, 28])
    paper.next_row(30)
    paper.put(0, TITLE + " · " + outline.machine, "banner", 4)
    paper.next_row()
    paper.put(0, Label(f"{outline.code}\n") + GUIDE, "plain", 4)
    paper.next_row(22)
    for column, heading in enumerate(HEADER):
        paper.put(column, heading, "header")
    paper.repeat_on_each_page(3, 3)
    for item in outline.spec.items:
        paper.next_row(22)
        paper.put(0, str(item.row or ""), "small")
        paper.put(1, Label(" · ").join(filter(None, [item.within, item.label])), "name")
        paper.put(2, item.kind.unit or "/", "small")
        paper.put(3, "", "entry")
        paper.put(4, _advice(item), "name")
        if is_choice(item):
            paper.offer_choices(3, item)
    paper.next_row(48)
    paper.put(0, SIGNATURE, "plain", 4)
    return paper.content()


def _advice(item: Item) -> Label:
    shape = PLACEHOLDERS.get(item.kind.name, BLANK)
    if isinstance(item.kind, Choices):
        shape = SEVERAL.format(options=COMMA.join(item.kind.options.values()))
    optional = BLANK if item.optional is NEVER else OPTIONAL
    return LINES.join(filter(None, [shape, item.hint, optional]))
