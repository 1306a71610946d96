from datetime import timedelta

import pytest

from appraisal.accounts.workdays import start_of
from appraisal.station.desk import paging
from tests.desk.rows import filed, june
from tests.support import people


def open_list(user=None, **query):
    return people.client_for(user or people.administrator()).get("/applications/", query)


def numbers(user=None, **query):
    return "".join(item.application.number[0] for item in open_list(user, **query).context["items"])


@pytest.fixture
def _three():
    filed("submitted", june(2), number="A-101", model_name="4QSZ-2")
    filed("issued", june(9), number="B-102", model_name="4KS-1", test_date=june(20))
    other = {"by": people.other_manufacturer(), "inspectors": [people.inspector()]}
    filed("testing", june(16), number="C-203", model_name="4QS-3", test_date=june(19), **other)


@pytest.mark.usefixtures("_three")
@pytest.mark.parametrize(
    ("query", "found"),
    [
        ({}, "CBA"),
        ({"q": "-10"}, "BA"),
        ({"q": "另一"}, "C"),
        ({"q": "４ｑｓ"}, "CA"),
        ({"q": "4qs 农机制造"}, "A"),
        ({"q": "%"}, ""),
        ({"stage": "issued", "outline": "mulberry"}, "B"),
        ({"since": "2025-06-09"}, "CB"),
        ({"until": "2025-06-09"}, "BA"),
        ({"date": "test", "since": "2025-06-20", "until": "2025-06-20"}, "B"),
        ({"sort": "number"}, "ABC"),
        ({"sort": "-model"}, "ACB"),
        ({"sort": "test_date"}, "CBA"),
        ({"sort": "-test_date"}, "BCA"),
        ({"q": "1-1"}, ""),
        ({"q": "101"}, "A"),
        ({"q": "z"}, "A"),
        ({"page": "99"}, "CBA"),
        ({"page": "²"}, "CBA"),
    ],
)
def test_the_address_says_what_is_listed(query, found):
    assert numbers(**query) == found


@pytest.mark.usefixtures("_three")
def test_each_role_lists_only_what_it_may_read():
    filed("draft", number="D")
    assert numbers() == "CBA"
    assert numbers(inspector=people.inspector().pk) == "C"
    assert numbers(people.inspector()) == "CB"
    assert numbers(people.manufacturer()) == "DBA"
    assert numbers(people.other_manufacturer(), q="A-101") == ""


def test_a_day_is_the_station_s_day():
    filed(number="A", submitted_at=start_of(june(10)) - timedelta(seconds=1))
    filed(number="B", submitted_at=start_of(june(10)))
    assert (numbers(until="2025-06-09"), numbers(since="2025-06-10")) == ("A", "B")


@pytest.mark.parametrize(
    "query",
    [{"stage": "x"}, {"until": "9999-12-31"}, {"q": "\0"}, {"q": "x" * 101}, {"inspector": "x"}],
)
def test_a_filter_that_cannot_be_read_is_marked_and_lists_nothing(query):
    filed()
    page = open_list(**query)
    assert (page.context["items"], "is-invalid" in page.text) == ([], True)


def test_pages_hold_each_row_once_and_their_links_keep_the_search(monkeypatch):
    monkeypatch.setattr(paging, "PAGE_SIZE", 2)
    monkeypatch.setattr(paging, "MOST_COUNTED", 3)
    for letter in "ABCDEFG":
        filed(number=letter, model_name="同一型号")
    query = {"q": "型号", "sort": "model"}
    assert [numbers(**query, page=n) for n in range(1, 6)] == ["AB", "CD", "EF", "G", ""]
    page = open_list(**query).text
    assert "?q=%E5%9E%8B%E5%8F%B7&amp;sort=model&amp;page=2" in page
    assert "Found: 3+" in page
