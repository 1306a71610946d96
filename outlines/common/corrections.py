"""Corrections to what the outlines share. Each outline's `releases.py` lists those that touch it."""

from outlines.history import MODELS, Correction
from outlines.rules import Label

CONTRADICTIONS = Correction(
    Label(
        "自相矛盾的产品规格表曾可使试验不适用，现在不能通过。",
        "A spec table that contradicted itself could switch a test off. It can no longer pass.",
    ),
    ["declaration"],
)
UNDECLARED_PARTS = Correction(
    Label(
        "样机有而未申报的部件曾被忽略，现判一致性不符合；行走装置和配套机具也在样机上核对。",
        "A part that was found and not declared was ignored. It now fails consistency, and running gear and implements are confirmed on the sample.",
    ),
    ["consistency.*"],
    [">fail", "not_applicable>fail"],
)
WAIVERS = Correction(
    Label(
        "曾可对样机实有或必备的部件注明不适用。现在只有整个部件确实没有时，注明才有效。",
        "A check could be waived though its part was there, or compulsory. A waiver now counts only where the whole part is absent.",
    ),
    ["safety.*", "leaf_loss_rate"],
    ["not_applicable>*", "missing>not_applicable"],
)
CERTAIN_FAILURES = Correction(
    Label(
        "一项检查中已有数值或答案不符合而其余空缺时，曾记为缺少数据，现判不符合。",
        "A check with one failing figure or answer and another blank was missing. It now fails.",
    ),
    ["safety.*", "consistency.*", "innovation", "*_brake", "ear_noise*", "top_speed", "max_*"],
    ["missing>fail"],
)
NONE_IS_A_STROKE = Correction(
    Label("“无”与“/”曾被当作不同的回答。", "无 and “/” were taken for different answers."),
    ["consistency.*", "safety.*"],
    ["*>not_applicable", "fail>pass", "missing>pass", "missing>fail"],
)
DATES = Correction(
    Label(
        "早于生产日期的试验现为无效；没有使用日期的仪器按试验日期核对有效期。",
        "A test before the machine was made is now invalid, and an instrument with no day of use is judged on the date of the test.",
    ),
    moves=["*>invalid", "pass>missing", "fail>missing"],
)
OUTSIDE_REPORTS = Correction(
    Label(
        "外部报告曾可取代本站的读数和记录的事实，现在只补充本站未测的项目。",
        "An outside report could replace the station's own readings and facts. It now fills only what the station has not measured.",
    ),
    needs="external",
)
FURTHER_MODELS = Correction(
    Label(
        "涵盖机型和选配机型现须做只适用于它的试验，记录到的不符合均计入；随涵盖理由变化的项目允许不同。",
        "A further model now takes the tests that apply only to it, and any failure recorded on it counts. Rows that follow from a ground for coverage may differ.",
    ),
    [MODELS],
)
SLOWER_THAN_IT_WORKS = Correction(
    Label(
        "所记的最高行驶速度低于实测作业速度时，试验现为无效。",
        "A top speed below the measured working speed now makes its test invalid.",
    ),
    ["service_brake", "travel_speed"],
)

#: What the release after 0.1.0 corrected in every outline that has a consistency check.
AFTER_0_1_0 = (CONTRADICTIONS, UNDECLARED_PARTS, WAIVERS, CERTAIN_FAILURES, NONE_IS_A_STROKE, DATES)
