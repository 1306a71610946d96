"""Table 3 (综合判定表): each of its limits, in the order of its rows."""

from outlines.common.parameters import ByCab, ByMass, ByRunningGear, Parameter
from outlines.rules import at_least, at_most, between

SERVICE_BRAKE = Parameter("表 3 安全性评价 1 制动性能", ByMass(up_to_kg=8000, light=6, heavy=8))
PARKING_BRAKE = Parameter("表 3 安全性评价 1 驻车制动", ByRunningGear(wheeled=20, tracked=25))
EAR_NOISE = Parameter(
    "表 3 安全性评价 1 耳位噪声", ByCab(enclosed=85, ordinary=93, simple_or_none=95)
)

STUBBLE_HEIGHT_RATE = Parameter("表 3 适用地区性能试验 1 割茬高度合格率", at_least(90))
MISSED_CUT_RATE = Parameter("表 3 适用地区性能试验 2 有效桑枝条漏割率", at_most(5))
STUBBLE_DAMAGE_RATE = Parameter("表 3 适用地区性能试验 3 割茬损伤率", at_most(15))
LEAF_LOSS_RATE = Parameter("表 3 适用地区性能试验 4 桑叶损失率", at_most(7))
LAYING_ANGLE = Parameter("表 3 适用地区性能试验 5 铺放角", between(90 - 30, 90 + 30))
BUNDLING_RATE = Parameter("表 3 适用地区性能试验 6 成捆率", at_least(95))
CHOP_LENGTH_RATE = Parameter("表 3 适用地区性能试验 7 桑枝切碎长度合格率", at_least(85))
SPREADING_CV = Parameter("表 3 适用地区性能试验 8 切碎桑枝抛撒均匀度变异系数", at_most(30))
