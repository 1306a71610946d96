from .attempts import Attempt, Failure, Lift
from .pictures import SignOff, Strike
from .tablets import Held, Merge, Receipt
from .verdicts import HandIn, Verdict

__all__ = [
    "Attempt",
    "Failure",
    "HandIn",
    "Held",
    "Lift",
    "Merge",
    "Receipt",
    "SignOff",
    "Strike",
    "Verdict",
]
