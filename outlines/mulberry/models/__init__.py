from .formulas import MulberryFormulas
from .safety import MulberrySafety
from .spec import MulberrySpec

__all__ = ["MulberryFormulas", "MulberrySafety", "MulberrySpec"]
