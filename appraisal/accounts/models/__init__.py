from appraisal.accounts.models.calendar import CalendarDay
from appraisal.accounts.models.company import Company
from appraisal.accounts.models.station import Station
from appraisal.accounts.models.throttled import Throttled
from appraisal.accounts.models.user import Role, User

__all__ = ["CalendarDay", "Company", "Role", "Station", "Throttled", "User"]
