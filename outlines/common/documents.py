"""Documents and photos that several outlines ask the manufacturer for."""

from outlines.rules import ALWAYS, NEVER, Document, Expr, Label

SEALED = Label("加盖制造商公章。", "With the manufacturer's seal.")
FROM_A_LABORATORY = Label("有资质的检验检测机构的报告", "A report from a qualified laboratory")
FROM_A_TRIAL_OR_LABORATORY = Label(
    "县级以上农机主管部门或鉴定、推广、科研单位的试验验证报告，或有资质的检验检测机构的报告",
    "A trial report from a machinery authority or an appraisal, extension or research body of county level or above, or a report from a qualified laboratory",
)

SPEC_SHEET = Document(
    "spec_sheet",
    Label("产品规格表（盖章件）", "Spec table, sealed copy"),
    Label("由企业负责人签字并加盖公章。", "Signed by the head of the company, and sealed."),
    for_covered=True,
)

PHOTOS = tuple(
    Document(key, label, Label("彩色照片。", "In colour."), photo=True, for_covered=True)
    for key, label in (
        ("photo_front_left", Label("左前方 45°", "Front left, 45°")),
        ("photo_front_right", Label("右前方 45°", "Front right, 45°")),
        ("photo_rear", Label("正后方", "Rear")),
        ("photo_nameplate", Label("产品铭牌", "Nameplate")),
    )
)

INNOVATION_EVIDENCE = Document(
    "innovation_evidence",
    Label("创新性证明材料", "Evidence of innovation"),
    Label(
        "整机或部件的发明专利、实用新型专利、科技成果评价证书或科技成果查新报告，至少一种，加盖公章。",
        "At least one, sealed, for the machine or a part: an invention or utility-model patent, "
        "an evaluation certificate or a novelty search report.",
    ),
)

TEST_REPORT = Document(
    "test_report", Label("检验检测报告", "Test report from a laboratory"), SEALED, required=NEVER
)
TRIAL_REPORT = Document(
    "trial_report", Label("试验验证报告", "Field trial report"), SEALED, required=NEVER
)


def emissions(required: Expr = ALWAYS) -> Document:
    return Document(
        "emissions",
        Label("发动机排放证明", "Engine emissions document"),
        Label(
            "排气污染物检验报告或环保信息社会公开文件的复印件，加盖公章。",
            "A sealed copy of the exhaust test report or of the public environmental disclosure.",
        ),
        required=required,
        for_covered=True,
    )
