"""`manage.py doctor`, its page and the test mail. Backups and keys are tested with their own."""

import io
import re
import shutil
from datetime import timedelta
from types import SimpleNamespace

import pytest
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult
from django.core.management import CommandError, call_command
from django.urls import reverse
from django.utils import timezone, translation
from django.utils.html import escape

from appraisal.audit import log
from appraisal.audit.models import Entry, Event
from appraisal.jobs import broker, queue
from appraisal.jobs.models import Job
from appraisal.station.doctor import address, clock, disk, mail, subjects, worker
from tests.support import applications, people
from tests.support.servers import free_port

pytestmark = [pytest.mark.django_db, pytest.mark.filterwarnings("ignore:Session.login_data")]
PAGE = reverse("station:doctor")
SUBJECTS = {"backup", "disk", "keys", "clock", "mail", "address", "worker"}
GB = 2**30


@pytest.fixture(autouse=True)
def _english():
    with translation.override("en"):
        yield


def levels(subject):
    found = list(subject.examine())
    assert all(bool(each.advice) == (each.level != "ok") for each in found)
    return [each.level for each in found]


def with_room(monkeypatch, free, total):
    monkeypatch.setattr(shutil, "disk_usage", lambda path: SimpleNamespace(free=free, total=total))


def shift_the_clock(monkeypatch, **by):
    now = timezone.now() + timedelta(**by)
    monkeypatch.setattr(timezone, "now", lambda: now)


def doctor(*options):
    output = io.StringIO()
    with pytest.raises(CommandError):
        call_command("doctor", *options, stdout=output)
    return output.getvalue()


def test_the_command_and_the_page_give_one_list_in_either_language(monkeypatch):
    with_room(monkeypatch, GB, 100 * GB)
    shift_the_clock(monkeypatch)
    page = people.client_for(people.administrator()).get(PAGE).text
    english, chinese = doctor("--language", "en").splitlines(), doctor().splitlines()
    assert {*re.findall(r'data-subject="(\w+)"', page)} == SUBJECTS
    for line in english:
        assert escape(line.split(" - ", 1)[-1].strip()) in page
    assert any(line.startswith("[Fault] Worker - No worker is running") for line in english)
    assert len(chinese) == len(english)
    assert all(re.search("[。]", line) for line in chinese)


def test_the_command_succeeds_with_warnings_alone(monkeypatch):
    monkeypatch.setattr(subjects, "SUBJECTS", [s for s in subjects.SUBJECTS if s.key == "mail"])
    call_command("doctor", "--language", "en", stdout=(output := io.StringIO()))
    assert output.getvalue().startswith("[Attention] E-mail - No e-mail is set up")


def test_a_check_that_breaks_is_a_finding_and_spares_the_others(monkeypatch):
    monkeypatch.setattr(shutil, "disk_usage", lambda path: 1 / 0)
    said = doctor("--language", "en")
    assert "Disk: this could not be checked" in said and "Worker - " in said


@pytest.mark.parametrize(
    ("free", "total", "level"),
    [(0.4, 10, "failing"), (1.9, 10, "warning"), (2, 10, "ok"), (9, 200, "warning")],
)
def test_a_disk_that_is_nearly_full_shows_on_the_administrators_desk(
    monkeypatch, free, total, level
):
    with_room(monkeypatch, free * GB, total * GB)
    assert levels(disk) == [level]
    warned = [
        "s disk is nearly full" in people.client_for(user).get("/").text
        for user in (people.administrator(), people.inspector())
    ]
    assert warned == [level != "ok", False]


def test_a_station_with_no_backup_is_warned_on_the_administrators_desk():
    page = people.client_for(people.administrator()).get("/").text
    assert f'<a href="{PAGE}">There is no good backup yet.' in page


def test_a_clock_that_went_back_is_found_even_after_more_was_recorded(monkeypatch):
    log.record("station.changed", None)
    assert levels(clock) == ["ok"]
    shift_the_clock(monkeypatch, days=-400)
    log.record("station.changed", None)
    assert "something was already recorded at" in next(clock.examine()).sentence


@pytest.mark.parametrize(
    ("errors", "level"),
    [((-3600, -3500), "warning"), ((-3600, 20), "ok"), ((-3600, 3600), "ok"), ((3600,), "ok")],
)
def test_the_clock_is_doubted_when_every_tablet_disagrees_alike(errors, level):
    applications.application("submitted")
    entry = Entry.objects.last()
    for person, error in zip((people.inspector(), people.other_inspector()), errors, strict=False):
        entry.pk, entry.actor, entry.clock_error, entry.device_at = None, person, error, entry.at
        Entry.objects.bulk_create([entry])
    assert levels(clock) == [level]


@pytest.mark.parametrize(
    ("printed", "stated", "level"),
    [
        ("http://127.0.0.1:8000", "", "warning"),
        ("https://localhost", "", "warning"),
        ("https://[::1]:8000", "", "warning"),
        ("http://192.168.1.20:8000", "", "warning"),
        ("https://192.168.1.20:8000", "", "ok"),
        ("https://station.test", "https://station.test/", "ok"),
        ("http://127.0.0.1:8000", "https://station.test", "failing"),
    ],
)
def test_the_address_is_the_one_that_the_worker_prints(
    settings, monkeypatch, printed, stated, level
):
    settings.PUBLIC_URL = printed
    queue.sweep()
    settings.PUBLIC_URL = "https://another-process.test"
    monkeypatch.setenv("APPRAISAL_PUBLIC_URL", stated)
    assert levels(address) == [level]
    assert printed in next(address.examine()).sentence


def test_a_worker_is_known_by_its_sweeps_and_by_the_jobs_that_it_leaves(monkeypatch):
    monkeypatch.setattr(broker, "send", lambda job_id: True)
    assert levels(worker) == ["failing"]
    queue.sweep()
    assert levels(worker) == ["ok"]
    Job.objects.all().delete()
    Job.objects.create(task="any", key="1")
    shift_the_clock(monkeypatch, minutes=6)
    assert levels(worker) == ["failing"]
    queue.sweep()
    assert levels(worker) == ["warning"]
    Job.objects.update(status="failed")
    assert levels(worker) == ["ok", "warning"]
    monkeypatch.setattr(broker, "is_reachable", lambda: False)
    assert next(worker.examine()).sentence.startswith("Redis does not answer")


class Postbox:
    """Like QQ mail, it takes an authorisation code, and sends only as the log-in."""

    LOG_IN, CODE = "station@example.cn", "the-code"

    def __init__(self):
        self.received = []

    def authenticate(self, server, session, envelope, mechanism, given):
        is_right = (given.login.decode(), given.password.decode()) == (self.LOG_IN, self.CODE)
        return AuthResult(success=is_right, handled=False)

    async def handle_MAIL(self, server, session, envelope, sender, options):
        envelope.mail_from = sender
        return "250 OK" if sender == self.LOG_IN else "501 <b>sender</b> is not the log-in"

    async def handle_DATA(self, server, session, envelope):
        self.received.append(envelope.rcpt_tos)
        return "250 OK"


@pytest.fixture
def postbox(settings, monkeypatch):
    monkeypatch.setattr(mail, "PATIENCE_SECONDS", 90)
    box, port = Postbox(), free_port()
    server = Controller(
        box,
        "127.0.0.1",
        port,
        ready_timeout=90,
        authenticator=box.authenticate,
        auth_require_tls=False,
    )
    settings.EMAIL_ENABLED = True
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST, settings.EMAIL_PORT = "127.0.0.1", port
    settings.EMAIL_HOST_USER = settings.DEFAULT_FROM_EMAIL = box.LOG_IN
    settings.EMAIL_HOST_PASSWORD = box.CODE
    server.start()
    yield box
    server.stop()


def send_a_test_mail():
    client = people.client_for(people.administrator())
    return client.post(PAGE, {"recipient": "office@example.cn"}, follow=True).text


def test_a_test_mail_arrives_and_goes_on_record(postbox):
    assert "The mail server took the test mail" in send_a_test_mail()
    assert postbox.received == [["office@example.cn"]]
    assert Event.objects.last().text == "Sent a test mail to office@example.cn"
    assert levels(mail) == ["ok"]


@pytest.mark.parametrize(
    ("setting", "value", "said", "level"),
    [
        ("EMAIL_HOST_PASSWORD", "the-password", "its authorisation code", "failing"),
        ("EMAIL_HOST_PASSWORD", "the-password-密", "its authorisation code", "failing"),
        ("DEFAULT_FROM_EMAIL", "appraisal@localhost", "501 &lt;b&gt;sender", "ok"),
        ("EMAIL_USE_SSL", True, "goes with port 465", "failing"),
        ("EMAIL_ENABLED", False, "No e-mail is set up", "warning"),
    ],
)
def test_a_test_mail_that_fails_says_why_and_what_to_do(
    postbox, settings, setting, value, said, level
):
    setattr(settings, setting, value)
    page = send_a_test_mail()
    assert said in page.partition('id="test-mail"')[2] and "the-password" not in page
    assert (postbox.received, Event.objects.filter(code="mail.tested").count()) == ([], 0)
    assert levels(mail) == [level]
