import json
import logging

import pytest

from appraisal.logs import JsonFormatter, TextFormatter

TOKEN = "Zk3-x9_Qm2LwP0aB7cD4eF6gH"


def record(name, message, error=None):
    exc_info = error and (type(error), error, None)
    return logging.LogRecord(name, logging.ERROR, "", 0, message, (), exc_info)


@pytest.mark.parametrize("formatter", [TextFormatter(), JsonFormatter()])
def test_a_log_line_holds_no_token_and_no_password(formatter):
    error = ConnectionError("redis://:hunter2@127.0.0.1:6379/0 is down")
    line = formatter.format(record("django.request", f"Error: /first-start/{TOKEN}/", error))
    assert "/first-start/[hidden]/" in line
    assert "redis://:[hidden]@127.0.0.1:6379/0 is down" in line


def test_a_path_cannot_forge_a_second_log_line():
    assert "\n" not in TextFormatter().format(record("django.request", "/a\nERROR forged"))


@pytest.mark.django_db
def test_a_request_is_logged_by_its_route_without_its_query(client, caplog):
    with caplog.at_level(logging.INFO, "appraisal.requests"):
        client.post(f"/i18n/setlang/?next={TOKEN}", {"language": "en"})
    text = JsonFormatter().format(caplog.records[-1])
    line = json.loads(text)
    assert (line["method"], line["route"], line["status"]) == ("POST", "/i18n/setlang/", 302)
    assert TOKEN not in text
