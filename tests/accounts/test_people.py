import pytest

from appraisal.accounts import people as service
from appraisal.accounts.models import User
from appraisal.errors import Refused
from tests.accounts.doing import NEW_PASSWORD, TWICE, can_log_in, is_in, log_in, post
from tests.support import people

NEWCOMER = {"name": "新同事", "username": "newcomer", **TWICE}


def test_a_colleague_joins_the_company_and_must_choose_a_password():
    owner = people.manufacturer()
    for _click in range(2):
        post(owner, "add_colleague", owner.company_id, **NEWCOMER, role="administrator")
    assert owner.company.people.count() == 2

    client, _ = log_in("newcomer", NEW_PASSWORD)
    held = client.get("/company/").url
    assert held == "/account/password/?next=%2Fcompany%2F"
    assert client.get("/").url == "/account/password/?next=%2F"
    own = {"password": people.PASSWORD, "password_again": people.PASSWORD}
    assert client.post(held, {"old_password": NEW_PASSWORD, **own}).url == "/company/"
    assert owner.company.name in client.get("/company/").text


def test_an_administrator_adds_and_promotes_staff():
    administrator = people.administrator()
    post(administrator, "add_staff", **NEWCOMER, role="inspector")
    newcomer = User.objects.inspectors().get()
    post(
        administrator, "edit_person", newcomer.pk, name="改名", role="administrator", language="en"
    )
    newcomer.refresh_from_db()
    assert (newcomer.name, newcomer.role) == ("改名", "administrator")


def test_disabling_an_account_ends_its_sessions_until_it_is_enabled():
    inspector = people.inspector()
    client, _ = log_in("inspector")
    post(people.administrator(), "disable", inspector.pk)
    assert not is_in(client)
    assert not can_log_in("inspector")
    post(people.administrator(), "enable", inspector.pk)
    assert can_log_in("inspector")


def test_the_station_cannot_lose_its_last_administrator():
    first, second = people.administrator(), people.other_administrator()
    with pytest.raises(Refused):
        service.set_active(first, first, False)
    service.set_active(first, second, False)
    with pytest.raises(Refused):
        service.set_active(second, first, False)  # from a page opened a moment earlier
    assert list(User.objects.administrators()) == [first]


def test_an_account_never_moves_between_a_company_and_the_station():
    with pytest.raises(Refused):
        service.change_person(people.administrator(), people.manufacturer(), role="inspector")


@pytest.mark.parametrize(
    ("who", "name"), [(people.manufacturer, "示例农机制造有限公司"), (people.administrator, "新名")]
)
def test_only_the_station_renames_a_company(who, name):
    company = people.company()
    details = {"address": "新址", "contact": "乙", "phone": "000-11111"}
    post(who(), "edit_company", company.pk, name="新名", credit_code=company.credit_code, **details)
    company.refresh_from_db()
    assert (company.name, company.address) == (name, "新址")


def test_an_inspector_changes_their_address_and_not_their_name():
    post(people.inspector(), "profile", name="别人", email="inspector@example.org", language="en")
    inspector = people.inspector()
    assert (inspector.name, inspector.email) == ("鉴定人员甲", "inspector@example.org")
