"""The cells of the form."""

from collections.abc import Mapping
from typing import Any

from outlines.common.field_trial import FieldTrial
from outlines.rules import Count, Date, Field, Label, Number, Text
from outlines.rules.fields import Slot
from outlines.rules.labels import COMMA

PROSE = Text(3000, multiline=True)
BLANKS = Label("尚未填写：{names}。", "Not filled in yet: {names}.")
BOUGHT_LATER = Label("购置时间晚于验证时间。", "It was bought after the date of the trial.")

USER = [
    Field("user", Label("用户姓名", "User's name"), Text(50)),
    Field("user_phone", Label("用户联系电话", "User's telephone"), Text(40)),
    Field("bought_on", Label("购置时间", "Bought on"), Date()),
    Field("price", Label("销售价格（元）", "Price (yuan)"), Number()),
]
USE = [
    Field("seasons", Label("已使用作业季节数", "Seasons of use"), Count()),
    Field("hours", Label("累计使用时间", "Hours of use"), Number("h")),
]
TRIAL = [
    Field("tried_on", Label("验证时间", "Date of the trial"), Date()),
    Field("place", Label("验证地点", "Place of the trial"), Text()),
    Field("body", Label("验证单位名称", "Verifying body"), Text()),
    Field("address", Label("验证单位地址", "Its address"), Text(200)),
    Field("contact", Label("联系人", "Contact person"), Text(50)),
    Field("phone", Label("联系电话", "Telephone"), Text(40)),
]
FINDINGS = [
    Field(
        "description",
        Label(
            "主要工作原理、结构特点和作业用途描述",
            "How it works, how it is built and what it is for",
        ),
        PROSE,
    ),
    Field(
        "parameters",
        Label("主要技术参数及配置", "Main parameters and equipment"),
        PROSE,
        hint=Label("按大纲的产品规格表填写。", "As in the outline's spec table."),
    ),
    Field(
        "observations",
        Label("现场验证情况", "What the trial found"),
        PROSE,
        hint=Label(
            "写明各项作业性能的结果，以及机具的运行情况和效果。",
            "The result of each performance test, how the machine ran, and how well it worked.",
        ),
    ),
    Field(
        "user_opinion",
        Label("用户评价意见", "The user's opinion"),
        PROSE,
        hint=Label(
            "用户是谁，如何评价产品的适用性、安全性和可靠性。",
            "Who the user is, and how suitable, safe and reliable they find it.",
        ),
    ),
    Field(
        "opinion",
        Label("实地试验验证单位综合评价意见", "The verifying body's overall opinion"),
        PROSE,
        hint=Label(
            "明确写出是否适合本地农业生产。", "Say plainly whether it suits farming in the area."
        ),
    ),
]
CELLS = {each.key: Slot(each.key, each) for each in (*USER, *USE, *TRIAL, *FINDINGS)}


def shortfalls(declared: FieldTrial, values: Mapping[str, Any]) -> list[Label]:
    """Why the form cannot be printed for signing yet."""
    found = []
    if blank := [each.label for each in (*USER, *TRIAL, *FINDINGS) if each.key not in values]:
        found.append(BLANKS.format(names=COMMA.join(blank)))
    if values.get("bought_on", "") > values.get("tried_on", "9"):
        found.append(BOUGHT_LATER)
    if not declared.is_enough_use(*(each.kind.parse(values.get(each.key)) for each in USE)):
        found.append(declared.rule)
    return found
