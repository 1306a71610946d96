"""The demo's station, company and accounts."""

from datetime import date

from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext_lazy as _

from appraisal.accounts import first_start, office, people
from appraisal.accounts.models import Role, Station, User
from appraisal.accounts.validators import credit_code_check_digit

from .journey import Cast

ACCOUNTS = {
    "manufacturer": _("applies, and downloads the reports"),
    "inspector": _("records the tests, and signs first"),
    "reviewer": _("signs second"),
    "administrator": _("accepts, assigns, approves, and signs last"),
}
STATION = {
    "name": "示例农业机械鉴定站",
    "name_en": "Example Agricultural Machinery Appraisal Station",
    "address": "示例市示例路1号",
    "phone": "000-00000000",
}
CREDIT_CODE = "91000000000000001"
COMPANY = {
    "name": "示例农机制造有限公司",
    "credit_code": CREDIT_CODE + credit_code_check_digit(CREDIT_CODE),
    "address": "示例市工业园2号",
    "contact": "示例联系人",
    "phone": "000-00000001",
}
HOLIDAYS = [("元旦", 1, 1, 1), ("劳动节", 5, 1, 2), ("国庆节", 10, 1, 3)]


def password() -> str:
    """Also the signing passphrase. It follows from the secret key, so no two demos share it."""
    return "demo-" + salted_hmac("appraisal.demo", "password", algorithm="sha256").hexdigest()[:10]


def create() -> Cast:
    secret = password()
    administrator = first_start.complete(
        first_start.new_token(), STATION, secret, username="administrator", name="示例管理员"
    )
    Station.objects.update(is_demo=True)
    this_year = timezone.localdate().year
    for year in (this_year, this_year + 1):
        for name, month, first, last in HOLIDAYS:
            days = date(year, month, first), date(year, month, last)
            office.mark_days(administrator, *days, name=name, is_working=False)

    def staff(username: str, name: str) -> User:
        return people.create_account(
            administrator, secret, username=username, name=name, role=Role.INSPECTOR
        )

    return Cast(
        manufacturer=people.register(COMPANY, secret, username="manufacturer", name="示例申报员"),
        inspector=staff("inspector", "示例鉴定员"),
        reviewer=staff("reviewer", "示例审核员"),
        administrator=administrator,
        passphrase=secret,
    )


def how_to_log_in() -> str:
    return (
        f"Everything in it is made up. Accounts: {', '.join(ACCOUNTS)}\n"
        f"Password and signing passphrase: {password()}"
    )
