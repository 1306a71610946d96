"""The compose file, the deployment checks and what a monitor sees."""

import io
import re
import subprocess
import sys
from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from appraisal.audit.models import Event
from appraisal.jobs.models import Job
from tests.support import people
from tests.support.installations import COMPOSE
from tests.support.servers import ROOT, manage


def test_the_compose_file_fits_the_compose_schema(tmp_path):
    def fits(path):
        command = ["check_jsonschema", "--builtin-schema", "vendor.compose-spec", path]
        return subprocess.run([sys.executable, "-m", *command]).returncode == 0

    real, misspelt = ROOT / "docker-compose.yml", tmp_path / "compose.yml"
    misspelt.write_text(real.read_text().replace("healthcheck:", "health_check:"))
    assert (fits(real), fits(misspelt)) == (True, False)


def test_each_service_is_checked_only_the_proxy_is_published_and_no_secret_is_stated():
    services, text = COMPOSE["services"], (ROOT / "docker-compose.yml").read_text()
    assert services.keys() == {"web", "worker", "beat", "postgres", "redis", "proxy"}
    assert all("healthcheck" in service for service in services.values())
    assert all(
        {"max-size", "max-file"} <= service["logging"]["options"].keys()
        for service in services.values()
    )
    assert [name for name, service in services.items() if "ports" in service] == ["proxy"]
    example = (ROOT / "deploy" / "env.example").read_text()
    left_blank = set(re.findall(r"^(\w+)=$", example, re.MULTILINE))
    assert set(re.findall(r"\$\{(\w+):\?", text)) == left_blank
    assert {"POSTGRES_PASSWORD", "REDIS_PASSWORD"} <= left_blank
    assert re.findall(r"^USER (.*)", (ROOT / "Dockerfile").read_text(), re.M) == ["appraisal"]


@pytest.mark.parametrize(
    ("address", "is_clean"),
    [("", True), ("https://station.test", True), ("http://station.test", False)],
)
def test_check_deploy_is_clean_unless_plain_http_leaves_the_computer(tmp_path, address, is_clean):
    command = ["check", "--deploy", "--fail-level", "WARNING"]
    result = manage(tmp_path, *command, check=False, APPRAISAL_PUBLIC_URL=address)
    assert (result.returncode == 0) == is_clean, result.stderr
    assert ("SESSION_COOKIE_SECURE" in result.stderr) != is_clean


@pytest.mark.parametrize(
    "name", ["DATABASE_URL", "REDIS_URL", "APPRAISAL_PUBLIC_URL", "APPRAISAL_IDLE_SECONDS"]
)
def test_a_malformed_address_is_named_and_not_repeated(tmp_path, name):
    result = manage(tmp_path, "check", check=False, **{name: "mysql://user:hunter2@127.0.0.1/x"})
    assert result.stderr.startswith(f"{name} must look like")
    assert "hunter2" not in result.stderr


def test_a_job_that_nobody_takes_shows_to_the_monitor_and_the_administrator(db):
    client = people.client_for(people.administrator())
    job = Job.objects.create(task="fieldtests.judge", key="1")
    assert client.get("/health/jobs/").status_code == 200

    Job.objects.filter(pk=job.pk).update(due_at=timezone.now() - timedelta(minutes=6))
    answer = client.get("/health/jobs/")
    assert (answer.status_code, answer.json()["workers"]) == (503, "failing")
    assert client.get("/health/ready/").status_code == 200
    page = client.get(reverse("station:jobs")).text
    assert "Compute a verdict" in page
    assert "Check that the workers" in page


def test_retrying_twice_revives_a_job_once(db):
    client = people.client_for(people.administrator())
    job = Job.objects.create(task="gone", key="1", status="failed", attempts=5, error="<b>no</b>")
    assert "&lt;b&gt;no" in client.get(reverse("station:jobs")).text
    for _ in range(2):
        client.post(reverse("station:retry_job", args=[job.pk]))
    assert Job.objects.values_list("status", "attempts").get() == ("waiting", 0)
    assert Event.objects.filter(code="job.retried").count() == 1


def test_a_request_past_the_limit_is_refused_unread(db):
    client = people.client_for(None)
    response = client.post(reverse("accounts:login"), CONTENT_LENGTH=str(257 * 2**20))
    assert (response.status_code, "256 MB" in response.text) == (413, True)


def test_an_upload_for_which_django_has_no_temporary_file_gets_the_full_disks_page(
    db, settings, tmp_path
):
    settings.FILE_UPLOAD_TEMP_DIR, settings.FILE_UPLOAD_MAX_MEMORY_SIZE = tmp_path / "none", 10
    response = people.client_for(None).post("/verify/", {"file": io.BytesIO(bytes(100))})
    assert (response.status_code, "its disk may be full" in response.text) == (507, True)


def test_behind_a_proxy_a_client_is_known_by_the_address_that_the_proxy_adds(db, settings):
    def address():
        sent = {"x-forwarded-for": "127.0.0.9, 127.0.0.2"}
        return people.client_for(None).get("/", headers=sent).wsgi_request.META["REMOTE_ADDR"]

    assert address() == "127.0.0.1"
    settings.BEHIND_PROXY = True
    assert address() == "127.0.0.2"
