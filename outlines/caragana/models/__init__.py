from .formulas import CaraganaFormulas
from .safety import CaraganaSafety
from .spec import CaraganaSpec

__all__ = ["CaraganaFormulas", "CaraganaSafety", "CaraganaSpec"]
