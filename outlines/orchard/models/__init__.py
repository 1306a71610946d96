from .formulas import OrchardFormulas
from .safety import OrchardSafety
from .spec import OrchardSpec

__all__ = ["OrchardFormulas", "OrchardSafety", "OrchardSpec"]
