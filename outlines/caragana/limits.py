"""Table 1 (综合判定表): each of its limits, in the order of its rows.

Item 3 of Appendix B repeats those of safety.
"""

from outlines.common.parameters import ByCab, ByMass, ByRunningGear, OfDeclared, Parameter
from outlines.rules import at_least, at_most

SERVICE_BRAKE = Parameter("表 1 安全性验证 3 行车制动", ByMass(up_to_kg=8000, light=6, heavy=8))
PARKING_BRAKE = Parameter("表 1 安全性验证 3 停车制动", ByRunningGear(wheeled=20, tracked=25))
AMBIENT_NOISE = Parameter("表 1 安全性验证 3 动态环境噪声", at_most(87))
EAR_NOISE = Parameter(
    "表 1 安全性验证 3 耳位噪声", ByCab(enclosed=85, ordinary=93, simple_or_none=95)
)

PRODUCTIVITY = Parameter("表 1 适用性验证 1 纯生产率", OfDeclared(least=95))
HARVEST_LOSS_RATE = Parameter("表 1 适用性验证 2 收获损失率", at_most(3))
STUBBLE_HEIGHT = Parameter("表 1 适用性验证 3 割茬高度", at_most(100))
STUBBLE_QUALITY_RATE = Parameter("表 1 适用性验证 4 割茬质量合格率", at_least(80))
