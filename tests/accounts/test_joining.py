from datetime import timedelta

import pytest
from django.core.exceptions import ValidationError

from appraisal.accounts import first_start
from appraisal.accounts.models import Company, Station, User
from appraisal.accounts.validators import CREDIT_CODE_ALPHABET, validate_credit_code
from appraisal.audit.models import Event
from tests.accounts.doing import NEW_PASSWORD, TWICE, can_log_in, is_in, post
from tests.support import people

# With the weights of GB 32100-2015 (1 3 9 27 19 26 16 17 20 29 25 13 8 24 10 30 28) the first
# 17 characters sum to 1640. That leaves 28 over a multiple of 31, so the check digit is 3.
CODE = "91350100M000100Y43"
ACCOUNT = {"name": "经办人", "username": "clerk", **TWICE}
COMPANY = {
    "company-name": "示例桑机有限公司",
    "company-credit_code": CODE,
    "company-address": "示例市3号",
    "company-contact": "联系人",
    "company-phone": "0571-00000000",
}
STATION = {"station-name": "示例站", "station-address": "示例路", "station-phone": "000-000000"}


def test_any_one_wrong_character_of_a_credit_code_is_caught():
    validate_credit_code(CODE)
    for place, right in enumerate(CODE):
        for wrong in CREDIT_CODE_ALPHABET.replace(right, ""):
            with pytest.raises(ValidationError):
                validate_credit_code(CODE[:place] + wrong + CODE[place + 1 :])


@pytest.mark.parametrize("typed", [CODE, " 9135 0100-m000100y43", "９１３５０１００Ｍ000100Y43"])
def test_a_manufacturer_registers_and_is_logged_in(typed):
    response = post(None, "register", **ACCOUNT, **COMPANY | {"company-credit_code": typed})
    user = User.objects.get()
    assert (user.role, user.company.credit_code, user.language) == ("manufacturer", CODE, "en")
    assert is_in(response.client)
    assert [event.code for event in Event.objects.all()] == [
        "account.created",
        "company.registered",
    ]


@pytest.mark.parametrize(
    ("field", "typed", "message"),
    [
        ("company-credit_code", CODE[:-1] + "4", "The check digit does not match"),
        ("company-credit_code", CODE[:-1], "you entered 17"),
        ("company-credit_code", CODE.replace("0", "O"), "never I, O, S, V or Z"),
        ("company-name", "示例🚜公司", "U+1F69C"),
        ("company-phone", "ask me", "Enter a telephone number"),
        ("username", "INSPECTOR", "This user name is taken"),
        ("password", "short", "too short"),
        ("password_again", "something-else-9", "The two passwords differ"),
    ],
)
def test_a_bad_value_is_named_at_its_field_and_the_rest_is_kept(field, typed, message):
    people.inspector()
    response = post(None, "register", **ACCOUNT | COMPANY | {field: typed})
    form = response.context["organisation" if field.startswith("company-") else "account"]
    assert message in " ".join(form.errors[field.removeprefix("company-")])
    assert 'value="示例市3号"' in response.text
    assert not Company.objects.exists()


def test_a_company_registers_once_and_cannot_choose_its_role():
    post(None, "register", **ACCOUNT, **COMPANY, role="administrator")
    again = post(None, "register", **ACCOUNT | {"username": "second"}, **COMPANY)
    assert "already registered" in again.text
    assert User.objects.get().is_manufacturer


def test_the_first_start_link_makes_one_administrator_and_then_closes():
    link, client = first_start.new_link(), people.client_for(None)
    client.post(link, ACCOUNT | STATION)
    assert Station.current().name == "示例站"
    assert can_log_in("clerk", NEW_PASSWORD)

    second = people.client_for(None).post(link, ACCOUNT | STATION | {"username": "second"})
    assert second.status_code == 404
    assert User.objects.get().is_administrator
    assert first_start.new_link() is None


def test_a_mistyped_or_old_first_start_link_is_refused(client, monkeypatch):
    link = first_start.new_link()
    assert client.get(link).status_code == 200
    assert client.post(link[:-2] + "/", ACCOUNT | STATION).status_code == 404
    monkeypatch.setattr(first_start, "LIFETIME", timedelta(seconds=-1))
    assert client.post(link, ACCOUNT | STATION).status_code == 404
    assert not User.objects.exists()
