"""Whose time is shown, and what happens when the service and the clock disagree."""

import io
from datetime import UTC, datetime, timedelta

import pytest
from django.core.management import call_command
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone
from pyhanko.sign.timestamps import HTTPTimeStamper

from appraisal.errors import Refused
from appraisal.jobs import queue
from reports import keys, verification
from reports.models import Report, Signature
from reports.pdf import stamps
from reports.pki import certificates, pades, time_stamps
from reports.services import signing
from tests.reports import tools
from tests.reports.test_signing import sign_all, use_time_stamps
from tests.support import people
from tests.support.reports import PASSPHRASE


def ago(**period):
    return datetime.now(UTC).replace(microsecond=0) - timedelta(**period)


@pytest.mark.parametrize(
    ("service", "words"),
    [
        ({"at": ago(hours=9)}, "more than 5 minutes apart"),
        ({"at": ago(hours=-9)}, "more than 5 minutes apart"),
        ({"for_another": True}, "no valid answer"),
        ({"days": -1}, "no valid answer"),
        ({"time_stamps": False}, "no valid answer"),
    ],
    ids=["behind", "ahead", "another signature's", "expired", "not a service"],
)
def test_nobody_signs_with_a_token_that_cannot_be_believed(draft, service, words):
    with tools.time_stamp_service(**service) as url:
        use_time_stamps(url)
        with pytest.raises(Refused, match=words):
            signing.sign(draft, draft.inspector, PASSPHRASE)
    assert not Signature.objects.exists()


def test_the_seal_waits_for_the_times_to_agree_and_no_signature_is_lost(draft):
    sign_all(draft)
    with tools.time_stamp_service(at=ago(hours=1)) as url:
        use_time_stamps(url)
        with pytest.raises(Refused, match="minutes apart"):
            queue.drain()
    client, pk = people.client_for(draft.approver), draft.report.application_id
    assert "minutes apart" in client.get(reverse("reports:report", args=[pk])).text
    use_time_stamps("")
    client.post(reverse("reports:retry", args=[pk, draft.pk]))
    queue.drain()
    assert Report.objects.get().status == "valid"


def test_a_file_that_took_any_token_is_shown_and_judged_by_a_valid_one(
    draft, monkeypatch, tmp_path
):
    """As release 0.1.0 sealed."""
    sign_all(draft)
    monkeypatch.setattr(time_stamps, "Service", lambda url, *rest: HTTPTimeStamper(url))

    def sealed(**service):
        with tools.time_stamp_service(**service) as url:
            seal, stamp = keys.seal(people.station().name), stamps.person("a", "b", "c")
            made = pades.sign(
                draft.content(), "seal", seal, stamp=stamp, reason="", time_stamp_url=url
            )
        return made, verification.examine(made, keys.authority_certificate())

    then = ago(hours=3)
    content, findings = sealed(at=then)
    seal = findings.signatures[-1]
    assert findings.is_genuine and seal.at == then and seal.claimed_at > ago(hours=1)
    local = timezone.localtime(then)
    page = render_to_string("reports/verify.html", {"findings": findings})
    assert f"{local:%Y-%m-%d %H:%M} · time-stamped by" in page and "own clock said" in page
    (tmp_path / "file").write_bytes(content)
    (tmp_path / "ca").write_bytes(certificates.to_pem(keys.authority_certificate()))
    call_command(
        "verify_report", tmp_path / "file", ca=tmp_path / "ca", stdout=(said := io.StringIO())
    )
    assert f"{local:%Y-%m-%d %H:%M:%S %z}, time-stamped by" in said.getvalue()

    before_the_certificate = sealed(at=ago(days=20))[1]
    assert [c.key for c in before_the_certificate.checks if not c.holds] == ["signers"]

    borrowed = sealed(at=then, for_another=True)[1]
    seal = borrowed.signatures[-1]
    assert not borrowed.is_genuine and not seal.time_stamped_by and seal.at != then
