import smtplib

import pytest
from django.core.mail import EmailMessage
from django.utils import timezone

from appraisal.applications import stages
from appraisal.applications.services import intake
from appraisal.jobs import queue
from appraisal.jobs.models import Job
from appraisal.notifications.models import Notification
from appraisal.notifications.send import notify
from tests.desk.rows import filed, june
from tests.support import people


def told():
    """Who has been told what since the last call."""
    news = {(n.user.username, n.texts["en"], n.detail) for n in Notification.objects.all()}
    Notification.objects.all().delete()
    return news


def test_a_return_tells_the_company_s_active_people_why():
    people.manufacturer("colleague"), people.manufacturer("left", is_active=False)
    people.other_manufacturer()
    intake.return_to_manufacturer(filed(number="A"), people.administrator(), "缺照片")
    news = "A has been returned for correction.", "缺照片"
    assert told() == {("manufacturer", *news), ("colleague", *news)}


def test_an_assignment_tells_both_sides_and_whoever_is_taken_off():
    application, administrator = filed("accepted", number="A"), people.administrator()
    intake.assign(application, administrator, [people.inspector()], june(20), "桑园")
    assert told() == {
        ("inspector", "You are to test A on 2025-06-20.", "桑园"),
        ("manufacturer", "A will be tested on 2025-06-20.", "桑园"),
    }
    intake.assign(application, administrator, [people.other_inspector()], june(20))
    assert ("inspector", "You are no longer assigned to A.", "") in told()


def test_the_station_s_own_comments_and_a_company_s_drafts_stay_private():
    application = filed("in_review", number="A", inspectors=[people.inspector()])
    stages.move(application, "testing", people.administrator(), comment="复核噪声")
    assert told() == {("inspector", "A has been sent back for testing.", "复核噪声")}
    stages.move(filed("draft"), "withdrawn", people.manufacturer())
    assert told() == set()


def test_reading_notifications():
    user = people.inspector()
    client = people.client_for(user)
    for number in range(3):
        notify([user], "%(n)s <b>", f"/{number}/", n=number)
    newest, middle, oldest = user.notifications.all()
    page = client.get("/notifications/").text
    assert 'nav-count">3<' in page
    assert "2 &lt;b&gt;" in page
    assert client.get(f"/notifications/{oldest.pk}/").url == "/0/"
    assert user.notifications.filter(read_at=None).count() == 2
    client.post(f"/notifications/read/{middle.pk}/")
    assert user.notifications.get(read_at=None) == newest


def test_a_key_tells_once_and_without_smtp_nothing_is_queued():
    for _again in range(2):
        notify([people.inspector(email="inspector@example.org")], "Due", "/", key="due:1")
    assert (Notification.objects.count(), Job.objects.count()) == (1, 0)


@pytest.fixture
def mail_job(settings):
    settings.EMAIL_ENABLED, settings.PUBLIC_URL = True, "https://station.example"
    people.manufacturer(email="maker@example.org"), people.manufacturer("without-address")
    application = filed(number="A", model_name="4QS\nBcc: x@example.org")
    intake.return_to_manufacturer(application, people.administrator(), "缺照片 & 说明书")
    return Job.objects.get()


def test_a_mail_is_in_the_reader_s_language_with_a_link(mail_job, mailoutbox):
    queue.drain()
    queue.handlers[mail_job.task].function(**mail_job.arguments)  # delivered twice
    (mail,) = mailoutbox
    assert mail.recipients() == ["maker@example.org"]
    assert mail.subject == "A 4QS Bcc: x@example.org 已退回补正。"
    assert "缺照片 & 说明书\n\nhttps://station.example/applications/" in mail.body


def test_a_mail_is_tried_again_when_the_server_is_back(mail_job, mailoutbox, monkeypatch):
    def refuse(*args, **kwargs):
        raise smtplib.SMTPServerDisconnected

    with monkeypatch.context() as patch:
        patch.setattr(EmailMessage, "send", refuse)
        queue.run(mail_job.pk)
    assert (Job.objects.get().status, mailoutbox) == ("waiting", [])
    Job.objects.update(due_at=timezone.now())
    queue.drain()
    assert len(mailoutbox) == 1
