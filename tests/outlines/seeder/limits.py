from outlines.common.parameters import Parameter
from outlines.rules import at_most

EMPTY_HOLE_RATE = Parameter("表 2 性能试验 1 空穴率", at_most(4))
