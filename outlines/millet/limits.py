"""Table 3 (综合判定表): each of its limits, in the order of its rows. The text calls it Table 4."""

from outlines.common.parameters import ByBale, ByCab, ByMass, ByRunningGear, Parameter
from outlines.rules import at_most, exactly

SERVICE_BRAKE = Parameter("表 3 安全性检查 4 行车制动", ByMass(up_to_kg=8000, light=6, heavy=8))
PARKING_BRAKE = Parameter("表 3 安全性检查 4 停车制动", ByRunningGear(wheeled=20, tracked=25))
EAR_NOISE = Parameter(
    "表 3 安全性检查 4 耳位噪声", ByCab(enclosed=85, ordinary=93, simple_or_none=95)
)

MOST_LOSS = 7  # The caution on total loss compares with it too.
TOTAL_LOSS_RATE = Parameter("表 3 适用地区性能试验 1 总损失率", at_most(MOST_LOSS))
BREAKAGE_RATE = Parameter("表 3 适用地区性能试验 2 破碎率", at_most(5))
IMPURITY_RATE = Parameter("表 3 适用地区性能试验 3 含杂率", at_most(exactly("3.5")))
BALING_RATE = Parameter("表 3 适用地区性能试验 4 成捆率", ByBale(square=98, round=99))
