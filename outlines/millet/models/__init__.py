from .formulas import MilletFormulas
from .safety import MilletSafety
from .spec import MilletSpec

__all__ = ["MilletFormulas", "MilletSafety", "MilletSpec"]
