from .attempts import Attempt, Failure
from .tablets import Held, Receipt
from .verdicts import HandIn, Verdict

__all__ = ["Attempt", "Failure", "HandIn", "Held", "Receipt", "Verdict"]
