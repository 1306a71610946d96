from datetime import date

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from appraisal.accounts import office
from appraisal.applications import stages
from tests.desk.rows import TODAY, filed, june, noon
from tests.support import applications, people

pytestmark = pytest.mark.usefixtures("today")


def home(user):
    return people.client_for(user).get("/")


def to_do(user):
    return [(item.application, item.action) for item in home(user).context["desk"].mine]


def only_deadline(user):
    desk = home(user).context["desk"]
    (item,) = desk.mine + desk.waiting
    return item.deadline


def test_a_visitor_is_shown_the_outlines_and_the_way_in():
    page = home(None).text
    assert "DG37/Z 012-2021" in page
    assert 'href="/sign-up/"' in page


def test_the_most_urgent_work_comes_first_whatever_its_stage():
    fresh = filed("submitted", june(17))  # due on 1 July
    late = filed("submitted", june(2))  # due on 16 June
    to_assign = filed("accepted", june(16))  # due on 23 June
    filed("draft"), filed("archived")
    assert to_do(people.administrator()) == [
        (late, "Check the application"),
        (to_assign, "Assign the testing"),
        (fresh, "Check the application"),
    ]
    page = home(people.administrator()).text
    assert page.count("is-overdue") == 1
    assert "2 working days late" in page


@pytest.mark.parametrize(
    ("day", "words"), [(3, "1 working day late"), (4, "Due today"), (5, "1 working day left")]
)
def test_work_is_overdue_only_after_its_last_day(day, words):
    filed("submitted", june(day))
    assert words in home(people.administrator()).text


def test_a_deadline_follows_the_station_s_period_and_holidays():
    administrator = people.administrator()
    filed("submitted", june(16))
    office.change_station(administrator, days_to_accept=3)
    office.mark_days(administrator, june(19), june(20), name="Holiday", is_working=False)
    assert only_deadline(administrator).day == june(23)


def test_testing_is_counted_from_the_test_date():
    filed("testing", june(2), test_date=june(20), inspectors=[people.inspector()])
    assert only_deadline(people.inspector()).day == date(2025, 7, 4)


def test_review_and_signing_share_the_period_that_began_at_hand_in(monkeypatch):
    application = applications.application("testing")
    monkeypatch.setattr(timezone, "now", lambda: noon(june(2)))
    stages.move(application, "in_review", people.inspector())
    monkeypatch.setattr(timezone, "now", lambda: noon(TODAY))
    stages.move(application, "signing", people.administrator())
    assert only_deadline(people.administrator()).day == june(23)


def test_each_person_has_only_their_own_work():
    mine = filed("testing", inspectors=[people.inspector()])
    filed("testing", inspectors=[people.other_inspector()])
    draft, returned = filed("draft"), filed("returned")
    filed("returned", by=people.other_manufacturer())
    assert to_do(people.inspector()) == [(mine, "Record the tests")]
    assert to_do(people.manufacturer()) == [
        (returned, "Correct and resubmit"),
        (draft, "Complete and submit"),
    ]


def test_a_long_queue_shows_its_most_urgent_head():
    oldest_first = [filed("submitted", june(day)) for day in range(1, 14)]
    shown = {application for application, _ in to_do(people.administrator())}
    assert shown == set(oldest_first[:10])
    assert "Only the head" in home(people.administrator()).text


def test_a_new_station_is_reminded_of_its_inspectors_and_holidays():
    administrator = people.administrator()
    reminders = ["no inspector yet", "holidays of 2025"]
    assert all(words in home(administrator).text for words in reminders)
    people.inspector()
    office.mark_days(administrator, june(2), june(2), name="端午节", is_working=False)
    assert not any(words in home(administrator).text for words in reminders)


@pytest.mark.parametrize("path", ["/", "/applications/", "/applications/?q=T-&sort=company"])
@pytest.mark.parametrize("who", [people.manufacturer, people.inspector, people.administrator])
def test_the_number_of_queries_does_not_grow_with_the_rows(who, path):
    client, counts = people.client_for(who()), []
    for rows in (1, 4):
        for stage in ["submitted", "testing", "in_review", "signing", "issued"] * rows:
            filed(stage, inspectors=[people.inspector()])
        with CaptureQueriesContext(connection) as queries:
            assert "T-0" in client.get(path).text
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_an_inspector_s_finished_work_does_not_crowd_the_page():
    for stage in ["testing", "in_review"] * 4:
        filed(stage, inspectors=[people.inspector()])
    desk = home(people.inspector()).context["desk"]
    assert (len(desk.mine), len(desk.waiting), desk.is_cut_short) == (4, 3, True)
    assert [queue.count for queue in desk.queues] == [4, 4, 0]
