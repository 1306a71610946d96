import re
from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.core.management import CommandError, call_command
from django.db.models import F

from appraisal.accounts import recovery
from appraisal.accounts.models import User
from appraisal.jobs import queue
from tests.accounts.doing import NEW_PASSWORD, TWICE, can_log_in, is_in, log_in, post
from tests.support import people


def lock_out():
    for spelling in ("inspector", "Inspector", "INSPECTOR", " inspector", "ｉnspector"):
        log_in(spelling, "wrong")


@pytest.mark.parametrize(
    ("wanted", "reached"), [("/account/", "/account/"), ("//example.org/", "/"), ("x", "/")]
)
def test_logging_in_leads_on_only_within_the_site(wanted, reached):
    people.inspector()
    assert log_in("Inspector", query=f"?next={wanted}")[1].url == reached


def test_five_wrong_passwords_lock_that_account_for_a_quarter_of_an_hour():
    people.inspector(), people.administrator()
    lock_out()
    client, response = log_in("inspector")
    assert (response.status_code, is_in(client)) == (429, False)
    assert "locked for 15 minutes" in response.text
    assert can_log_in("administrator")
    AccessAttempt.objects.update(attempt_time=F("attempt_time") - timedelta(minutes=16))
    assert can_log_in("inspector")


def test_four_wrong_passwords_are_forgotten_after_a_right_one():
    people.inspector()
    for _round in range(2):
        for _attempt in range(4):
            log_in("inspector", "wrong")
        assert can_log_in("inspector")


def test_changing_a_password_needs_the_old_one_and_ends_other_sessions():
    inspector = people.inspector()
    elsewhere, _ = log_in("inspector")
    assert (
        "not your current password" in post(inspector, "password", old_password="x", **TWICE).text
    )
    assert is_in(elsewhere)
    here = post(inspector, "password", old_password=people.PASSWORD, **TWICE).client
    assert (is_in(here), is_in(elsewhere)) == (True, False)
    assert can_log_in("inspector", NEW_PASSWORD)


def test_an_administrator_gives_a_temporary_password_and_lifts_the_lock():
    inspector = people.inspector()
    lock_out()
    post(people.administrator(), "reset_password", inspector.pk, **TWICE)
    client, _ = log_in("inspector", NEW_PASSWORD)
    assert client.get("/account/").url.startswith("/account/password/")


def test_the_server_can_reset_an_only_administrator(capsys):
    people.administrator(uses_totp=True)
    call_command("reset_account", "administrator")
    client, _ = log_in("administrator", capsys.readouterr().out.split()[-1])
    assert client.get("/account/").url.startswith("/account/password/")
    with pytest.raises(CommandError, match="nobody"):
        call_command("reset_account", "nobody")


@pytest.mark.parametrize("typed", ["Inspector", "INSPECTOR@example.org"])
def test_a_mailed_link_sets_a_password_once(typed, settings, mailoutbox, monkeypatch):
    settings.EMAIL_ENABLED = True
    monkeypatch.setattr(recovery, "SECONDS_BETWEEN_MAILS", 10**12)
    people.inspector(email="inspector@example.org")
    lock_out()
    for _click in range(3):
        post(None, "forgotten_password", account=typed)
    queue.drain()
    (mail,) = mailoutbox
    assert (mail.to, mail.subject) == (["inspector@example.org"], "设置新密码")

    link, client = re.search(r"http\S+", mail.body)[0], people.client_for(None)
    assert "too short" in client.post(link, {"password": "x", "password_again": "x"}).text
    client.post(link, TWICE)
    assert not is_in(client)
    assert client.get(link).status_code == 404
    assert can_log_in("inspector", NEW_PASSWORD)


def test_asking_for_a_link_does_not_tell_which_accounts_exist(settings, mailoutbox):
    settings.EMAIL_ENABLED = True
    people.inspector(), people.administrator(email="gone@example.org", is_active=False)
    for typed in ("inspector", "administrator", "nobody"):
        assert post(None, "forgotten_password", account=typed).url == "/login/"
    queue.drain()
    assert not mailoutbox


def test_a_link_expires_and_dies_with_its_account(settings, client):
    link = recovery.new_link(people.inspector())
    User.objects.update(is_active=False)
    assert client.get(link).status_code == 404
    User.objects.update(is_active=True)
    assert client.get(link).status_code == 200
    settings.PASSWORD_RESET_TIMEOUT = -1
    assert client.get(link).status_code == 404


def test_without_smtp_the_page_says_whom_to_ask():
    assert "administrator can reset it" in post(None, "forgotten_password", account="x").text
