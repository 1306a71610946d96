from appraisal.accounts.models.company import Company
from appraisal.accounts.models.station import Station
from appraisal.accounts.models.user import Role, User

__all__ = ["Company", "Role", "Station", "User"]
