"""How the station judges under every outline. docs/rules.md says the same at more length."""

from outlines.rules import Label

GENERAL = [
    Label(
        "大纲规定的试验条件不满足，或读数不可能成立时，结果为“试验无效”：试验须重做，不算机器不合格。仅仅可疑的数值只作提示，照常判定。",
        "A result is invalid if a condition that the outline states was broken, or the readings cannot be true. The test is repeated; the machine has not failed. A value that is merely unlikely gets a warning, and is judged as it stands.",
    ),
    Label(
        "缺少所需的读数或设计值时，结果为“缺少数据”；0 也是读数。大纲对该机型不作要求的项目为“不适用”，并写明理由。",
        "A result is missing while a reading or a declared value that it needs is blank; zero is a reading. What the outline does not ask of a machine is not applicable, with the reason.",
    ),
    Label(
        "有一项不符合，所在的一级指标和结论即不符合；有缺少数据或试验无效的项目时不作通过的结论。报告须有完整的记录，或已不符合并写明终止试验的理由。",
        "One failed result fails its section and the conclusion. Nothing passes while a result is missing or invalid. A report needs a complete record, or a failed one whose testing was stopped for a stated reason.",
    ),
    Label(
        "试验地、作物等条件单独记录。未记录时只有该项缺少数据；条件不满足时，在该条件下测得的结果均无效。",
        "Conditions such as the site and the crop are recorded apart. While one is unrecorded, it alone is missing; once it is broken, every result measured under it is invalid.",
    ),
    Label(
        "计算全程不舍入，用未修约的数值与限值比较（全数值比较法）：7.04% 不满足 ≤7%。除大纲写“小于”或“＜”外，限值均含端点。",
        "Nothing is rounded in the working, and the unrounded value is compared with the limit: 7.04% fails ≤7%. A limit includes its end, unless the outline says “under”.",
    ),
    Label(
        "显示时按 GB/T 8170 修约一次。修约后等于限值而实际不等时，标注 (+) 或 (−)。",
        "A result is rounded once, for display, half to even (GB/T 8170). Where it then looks equal to its limit and is not, it is marked (+) or (−).",
    ),
    Label(
        "允许偏差按设计值的百分比计，对尺寸、范围或档位的每个数分别适用。“一致”指数值相等，或文字在不计全半角、大小写、空格及连字符、乘号（×、x、*）式样时相同。",
        "A tolerance is a share of the declared value, on each part of a size, range or list. “As declared” means equal: numbers by value, and text whatever its width, case, spaces and kind of dash or multiplication sign (×, x, *).",
    ),
    Label(
        "安全检查中，机器可能没有某部件的项目，鉴定人员可写明理由记为不适用；报告载明该理由。",
        "Where a machine may lack the part that a safety check is about, the inspector may mark it not applicable, with a reason that the report prints.",
    ),
    Label(
        "所用仪器在使用当日不在检定或校准有效期内时，该试验无效。",
        "A test is invalid if one of its instruments was out of calibration on the day.",
    ),
]
