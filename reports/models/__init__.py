from .keys import Authority, Signatory, SigningKey
from .report import Draft, Report, Signature, SigningRole
from .settings import NumberSeries, ReportSettings

__all__ = [
    "Authority",
    "Draft",
    "NumberSeries",
    "Report",
    "ReportSettings",
    "Signatory",
    "Signature",
    "SigningKey",
    "SigningRole",
]
