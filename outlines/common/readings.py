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
        "允许偏差按设计值的百分比计，对尺寸、范围或档位的每个数分别适用。角度范围按设计跨度的百分比计，适用于跨度和两端。“一致”指数值相等，或文字在不计全半角、大小写、空格及连字符、乘号（×、x、*）式样时相同；“无”与“/”是同一回答。",
        "A tolerance is a share of the declared value, on each part of a size, range or list; on a range of angles it is a share of the declared span, for the span and each end. “As declared” means equal: numbers by value, and text whatever its width, case, spaces and kind of dash or multiplication sign (×, x, *). “None” and “/” are the same answer.",
    ),
    Label(
        "规格表一项使某试验不适用、另一项却表明有该部件时，不能提交，记录也不能通过。使试验不适用的申报均在样机上核对；样机有而未申报的部件，一致性检查不符合。",
        "Where one row of a spec table switches a test off and another shows the part, the table cannot be submitted and its record cannot pass. Whatever switches a test off is confirmed on the sample, and a part that is found and was not declared fails consistency.",
    ),
    Label(
        "注明不适用只表示样机没有该部件，对该部件的全部检查项有效，报告载明理由。部件已申报、已见到、可由其他项目推知或已有检查记录时，该注明无效。应有而没有的防护装置、网罩、扶手或灭火器为不符合。",
        "A waiver says only that a part is absent. It serves for all the checks on that part, and the report prints its reason. It does not count when the part is declared, found, implied by another row or has any item recorded. A guard, screen, handrail or extinguisher that is required and absent is a failure.",
    ),
    Label(
        "一项检查中有一个数值或答案不符合，该项即不符合，其余空缺也不例外；缺少某个测区的平均值不作判定。",
        "One failing figure or answer fails its check, whatever else of it is blank. A mean with a plot missing is not judged.",
    ),
    Label(
        "外部报告只补充本站未测的项目。本站已有读数的试验须做完，或写明理由作废；限值和能否注明不适用，按本站记录的整机质量、作物等确定。",
        "An outside report fills only what the station has not measured. A test that has readings is completed, or set aside with a reason. The station's own facts, such as the mass and the crop, decide the limit and the waivers.",
    ),
    Label(
        "涵盖机型和选配机型还须做适用于它而不适用于主机型的各项试验；记录到的任何不符合都计入其结论。",
        "A covered model or a variant also takes every test that applies to it and not to the main model, and any failure recorded on it counts.",
    ),
    Label(
        "读数须能同时成立，否则试验无效：部分不大于整体（分开称量的允许 0.5%），小样不重于其来源，测区不长于地块，试验不早于生产日期。",
        "Readings must be able to be true together, or the test is invalid: no part above its whole (0.5% is allowed where parts are weighed apart), no sample above its source, no zone longer than its field, and no test before the machine was made.",
    ),
    Label(
        "所用仪器在使用当日不在检定或校准有效期内时，该试验无效；没有使用日期的，按试验日期核对。",
        "A test is invalid if one of its instruments was out of calibration on the day. One with no day of use is judged on the date of the test.",
    ),
]
