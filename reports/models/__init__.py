from .keys import Signatory, SigningKey
from .report import Draft, Report, Signature, SigningRole
from .settings import NumberSeries, ReportSettings

__all__ = [
    "Draft",
    "NumberSeries",
    "Report",
    "ReportSettings",
    "Signatory",
    "Signature",
    "SigningKey",
    "SigningRole",
]
