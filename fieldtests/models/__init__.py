from .attempts import Attempt, Failure, Lift
from .pictures import SignOff, Strike
from .tablets import Held, Receipt
from .verdicts import HandIn, Verdict

__all__ = [
    "Attempt",
    "Failure",
    "HandIn",
    "Held",
    "Lift",
    "Receipt",
    "SignOff",
    "Strike",
    "Verdict",
]
