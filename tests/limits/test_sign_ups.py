"""One network address registers only a few companies a day."""

import itertools
from datetime import date

import pytest
from django.core.cache import cache
from django.urls import reverse

from appraisal.accounts import people as services
from appraisal.accounts.models import Company, Throttled
from appraisal.errors import Refused
from tests.accounts.test_joining import ACCOUNT, COMPANY
from tests.support import clock, people
from tests.support.threads import at_once

pytestmark = pytest.mark.django_db
serials = itertools.count(1)


@pytest.fixture(autouse=True)
def _two_a_day(settings):
    settings.SIGN_UPS_A_DAY = 2


def sign_up(address="192.0.2.1", typed=None, **headers):
    number = next(serials)
    own = {"username": f"clerk{number}", "company-credit_code": people.credit_code(number)}
    data = ACCOUNT | COMPANY | own | (typed or {})
    client = people.client_for(None)
    return client.post(reverse("accounts:register"), data, REMOTE_ADDR=address, **headers)


def joins(*arguments, **options):
    return sign_up(*arguments, **options).status_code == 302


def test_the_next_is_told_when_to_come_back_and_keeps_what_was_typed(monkeypatch):
    for hour in (9, 15):
        clock.set_to(monkeypatch, date(2026, 6, 1), hour)
        assert joins()
    cache.clear()  # As another process, or a restart.
    refused = sign_up().text
    assert "Try again after 2026-06-02 09:01" in refused
    assert 'value="示例市3号"' in refused
    assert Company.objects.count() == 2
    clock.set_to(monkeypatch, date(2026, 6, 2), 9, 1)
    assert [joins(), joins()] == [True, False]


def test_a_mistyped_or_refused_form_uses_up_nothing():
    for _each in range(3):
        assert not joins(typed={"password_again": "something-else-9"})
        with pytest.raises(Refused):
            services.register({"credit_code": "1"}, people.PASSWORD, sent_from="192.0.2.1")
    assert [joins(), joins(), joins()] == [True, True, False]


@pytest.mark.parametrize(
    ("same", "other"),
    [
        (["2001:db8:0:1::1", "2001:DB8:0:1:ffff::2", "[2001:db8:0:1::3]:443"], "2001:db8:0:2::1"),
        (["192.0.2.1", "::ffff:192.0.2.1", "192.0.2.1:50123"], "::ffff:192.0.2.2"),
        (["", "unknown", "other"], "192.0.2.1"),
    ],
)
def test_a_network_counts_as_one_however_it_is_written(same, other):
    assert [joins(address) for address in [*same, other]] == [True, True, False, True]


@pytest.mark.parametrize("is_behind_proxy", [True, False])
def test_only_the_address_that_a_proxy_adds_is_believed(settings, is_behind_proxy):
    settings.BEHIND_PROXY = is_behind_proxy
    claimed = [f"198.51.100.{number}, 192.0.2.1" for number in range(3)] + ["192.0.2.2"]
    joined = [joins("127.0.0.1", HTTP_X_FORWARDED_FOR=each) for each in claimed]
    assert joined == [True, True, False, is_behind_proxy]


def test_an_address_is_not_stored_and_its_count_is_dropped_in_time(monkeypatch):
    clock.set_to(monkeypatch, date(2026, 6, 1))
    joins()
    earlier = Throttled.objects.values().get()
    assert "192.0.2.1" not in str(earlier)
    clock.set_to(monkeypatch, date(2026, 6, 3))
    joins("192.0.2.2")
    assert Throttled.objects.get().key != earlier["key"]


@pytest.mark.django_db(transaction=True)
def test_sign_ups_at_one_moment_are_counted_each():
    assert sum(at_once(5, joins)) == Company.objects.count() == 2
