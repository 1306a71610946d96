"""Made-up people, companies and a station. Asking twice for one user name gives one user."""

import zlib

from django.test import Client

from appraisal.accounts.models import Company, Role, Station, User
from appraisal.accounts.validators import credit_code_check_digit

PASSWORD = "only-for-tests-42"


def credit_code(number=1):
    body = f"91000000{number:09d}"
    return body + credit_code_check_digit(body)


def station(**details):
    defaults = {"name": "示例农业机械鉴定站", "address": "示例市示例路1号", "phone": "000-00000000"}
    return Station.objects.update_or_create(pk=Station.ONLY_ID, defaults=defaults | details)[0]


def company(name="示例农机制造有限公司", **details):
    defaults = {
        "credit_code": credit_code(zlib.crc32(name.encode()) % 10**9),
        "address": "示例市工业园2号",
        "contact": "联系人",
        "phone": "000-00000001",
    }
    return Company.objects.get_or_create(name=name, defaults=defaults | details)[0]


def manufacturer(username="manufacturer", of=None, **details):
    return _user(username, Role.MANUFACTURER, "制造商甲", company=of or company(), **details)


def other_manufacturer():
    return manufacturer("other-manufacturer", company("另一示例机械有限公司"), name="制造商乙")


def inspector(username="inspector", **details):
    return _user(username, Role.INSPECTOR, "鉴定人员甲", **details)


def other_inspector():
    return inspector("other-inspector", name="鉴定人员乙")


def administrator(username="administrator", **details):
    return _user(username, Role.ADMINISTRATOR, "管理员甲", **details)


def other_administrator():
    return administrator("other-administrator", name="管理员乙")


def client_for(user, language="en"):
    """A test client logged in as `user`, or a visitor's for None."""
    client = Client(headers={"accept-language": language})
    if user is not None:
        client.force_login(user, backend="django.contrib.auth.backends.ModelBackend")
    return client


def _user(username, role, default_name, **details):
    existing = User.objects.filter(username=username).first()
    fields = {"name": default_name, "role": role} | details
    return existing or User.objects.create_user(username, PASSWORD, **fields)
