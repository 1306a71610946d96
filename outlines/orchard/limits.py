"""Table 4 (综合判定表): each of its limits, in the order of its rows.

Tables 2 and 3 have the same. None gives a figure for parking: the slope is that of 5.3.1.3.
"""

from outlines.common.parameters import OfDeclared, Parameter
from outlines.rules import at_least, at_most

EAR_NOISE = Parameter("表 4 安全性检查 1 耳位噪声", at_most(93))
TOP_SPEED = Parameter("表 4 安全性检查 1 最高行驶速度", at_most(10))

SPRAY_REACH = Parameter("表 4 适用地区性能试验 1 水平射程或喷幅", OfDeclared(least=100))
SPRAY_RATE = Parameter("表 4 适用地区性能试验 1 喷雾量", OfDeclared(least=100 - 10, most=100 + 10))
WEEDING_RATE = Parameter("表 4 适用地区性能试验 2 除草率", at_least(80))
CHIPPING_RATE = Parameter("表 4 适用地区性能试验 3 碎化率", at_least(87))
MAX_BRANCH_DIAMETER = Parameter("表 4 适用地区性能试验 3 最大切碎直径", OfDeclared(least=90))
