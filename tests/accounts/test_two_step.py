import base64
import hmac
import time

import pytest

from appraisal.accounts import people as service
from appraisal.accounts.views import two_step as views
from tests.accounts.doing import NEW_PASSWORD, can_log_in, is_in, log_in, post
from tests.support import people

PAGE, CODE_PAGE = "/account/two-step/", "/login/code/"


class Phone:
    """An authenticator app, as RFC 6238 describes it, set up from the page."""

    def __init__(self, client):
        self.key = base64.b32decode(client.get(PAGE).context["secret"].replace(" ", ""))

    def code(self, steps_ahead=1):
        counter = int(time.time() // 30) + steps_ahead
        digest = hmac.digest(self.key, counter.to_bytes(8), "sha1")
        number = int.from_bytes(digest[digest[-1] & 15 :][:4]) & 0x7FFFFFFF
        return f"{number % 10**6:06}"

    def turn_on(self, client):
        page = client.post(PAGE, {"code": self.code(0)}, follow=True)
        self.recovery_codes = page.context["codes"]
        return self


@pytest.fixture(autouse=True)
def _no_waiting(settings):
    settings.OTP_TOTP_THROTTLE_FACTOR = settings.OTP_STATIC_THROTTLE_FACTOR = 0


@pytest.fixture
def phone():
    client = people.client_for(people.inspector())
    return Phone(client).turn_on(client)


def with_code(code):
    client, _ = log_in("inspector")
    client.post(CODE_PAGE, {"code": code})
    return client


def test_it_turns_on_only_with_a_right_code_and_ends_other_sessions():
    here, elsewhere = (people.client_for(people.inspector()) for _ in range(2))
    phone = Phone(here)
    assert "This code is wrong" in here.post(PAGE, {"code": "12345"}).text
    assert can_log_in("inspector")
    assert len(set(phone.turn_on(here).recovery_codes)) == 8
    assert (is_in(here), is_in(elsewhere)) == (True, False)


def test_a_password_alone_is_not_enough_and_a_code_works_once(phone):
    client, response = log_in("inspector", query="?next=/notifications/")
    assert (response.url, is_in(client)) == (CODE_PAGE, False)
    code = phone.code()
    assert client.post(CODE_PAGE, {"code": f"{code[:3]} {code[3:]}"}).url == "/notifications/"
    assert is_in(client)
    assert not is_in(with_code(code))


def test_a_code_alone_is_not_enough(phone, client):
    assert client.post(CODE_PAGE, {"code": phone.code()}).url == "/login/"
    assert not is_in(client)


def test_a_wrong_code_makes_even_the_right_one_wait(phone, settings):
    settings.OTP_TOTP_THROTTLE_FACTOR = 3600
    client = with_code("wrong")
    assert "Too many wrong codes" in client.post(CODE_PAGE, {"code": phone.code()}).text
    assert not is_in(with_code(phone.code()))


def test_the_first_step_lapses_with_time(phone, monkeypatch):
    monkeypatch.setattr(views, "PATIENCE_SECONDS", -1)
    assert not is_in(with_code(phone.code()))


def test_the_first_step_lapses_with_the_password(phone):
    client, _ = log_in("inspector")
    service.change_password(people.inspector(), NEW_PASSWORD)
    client.post(CODE_PAGE, {"code": phone.code()})
    assert not is_in(client)


def test_a_recovery_code_works_once_and_until_new_ones_are_made(phone):
    first, second, *_ = phone.recovery_codes
    client = with_code(first.upper())
    assert "Recovery codes left: 7." in client.get(PAGE).text
    assert second not in client.get(PAGE).text
    assert not is_in(with_code(first))
    page = client.post(PAGE, {"renew": "1", "old_password": people.PASSWORD}, follow=True)
    assert not is_in(with_code(second))
    assert is_in(with_code(page.context["codes"][0]))


def test_turning_it_off_needs_the_password_and_forgets_the_secret(phone):
    client = with_code(phone.code())
    client.post(PAGE, {"old_password": "wrong"})
    assert not can_log_in("inspector")
    client.post(PAGE, {"old_password": people.PASSWORD})
    assert can_log_in("inspector")
    assert Phone(client).key != phone.key


def test_an_administrator_removes_a_lost_phone(phone):
    lost = with_code(phone.code())
    post(people.administrator(), "reset_two_step", people.inspector().pk)
    assert can_log_in("inspector")
    assert not is_in(lost)


def test_the_station_can_require_it_of_staff():
    people.station(), people.manufacturer()
    administrator = post(people.administrator(), "require_two_step").client
    inspector = people.client_for(people.inspector())
    for client in (administrator, inspector):
        assert client.get("/").url.startswith(PAGE)
        assert client.post("/account/").url.startswith(PAGE)
    assert can_log_in("manufacturer")

    Phone(administrator).turn_on(administrator)
    administrator.post("/staff/two-step/waive/")
    assert is_in(inspector)
