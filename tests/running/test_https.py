"""`serve --https`, on loopback only."""

import ssl
from contextlib import suppress
from datetime import timedelta

import pytest
from cryptography import x509
from django.urls import reverse
from playwright.sync_api import expect

from appraisal.errors import Refused
from appraisal.station import tls
from appraisal.station.management.commands.serve import interface_for
from tests.support import people
from tests.support.clients import Visitor
from tests.support.installations import QUICK
from tests.support.servers import Station


@pytest.fixture(scope="module")
def station(tmp_path_factory):
    folder = tmp_path_factory.mktemp("https") / "data"
    with Station(
        folder, "--https", "--host", "127.0.0.1", "--host", "localhost", **QUICK
    ) as served:
        yield served


@pytest.fixture
def own_folder(settings, tmp_path):
    settings.DATA_DIR, settings.SERVES_TLS = tmp_path, True


@pytest.mark.filterwarnings("ignore:Unverified HTTPS")
def test_a_tablet_fetches_the_authority_and_from_then_on_trusts_the_station(station, tmp_path):
    newcomer = Visitor(station.url)
    newcomer.verify = False
    authority = newcomer.open("station:tablet_authority").content
    printed = station.expect(r"fingerprint: (.+)")[1]
    assert tls.fingerprint(x509.load_pem_x509_certificate(authority)) == printed
    assert authority != (station.folder / "keys" / "station-ca.pem").read_bytes()

    (tmp_path / "authority.crt").write_bytes(authority)
    for url in (station.url, station.url.replace("127.0.0.1", "localhost")):
        tablet = Visitor(url)
        tablet.verify = str(tmp_path / "authority.crt")
        page = tablet.open("station:tablets")
        assert printed in page.text
        assert f"{station.url}/tablets/" in page.text
        assert "; Secure" in tablet.open("accounts:login").headers["Set-Cookie"]


def test_the_page_tells_a_device_whether_it_trusts_the_station(
    station, playwright, chromium_path, new_page
):
    past_the_warning = new_page(ignore_https_errors=True)
    past_the_warning.goto(f"{station.url}/tablets/")
    expect(past_the_warning.get_by_text("cannot work offline yet")).to_be_visible()

    arguments = ["--ignore-certificate-errors"]  # Chromium has no other way to trust for one run.
    with playwright.chromium.launch(executable_path=chromium_path, args=arguments) as trusting:
        page = trusting.new_page(locale="en")
        page.goto(f"{station.url}/tablets/")
        expect(page.get_by_text("trusts the station, and can")).to_be_visible()


def test_on_plain_http_the_page_says_that_offline_work_is_unavailable(db):
    page = people.client_for(None).get(reverse("station:tablets"))
    assert "Offline work is unavailable" in page.text


def handshake(name):
    """Shake hands, in memory, with a server that shows the certificate last issued."""
    server = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    server.load_cert_chain(tls.folder() / "server.pem", tls.folder() / "server.key")
    client = ssl.create_default_context(
        cadata=tls.authority_in_use().public_bytes(tls.PEM).decode()
    )
    client.verify_flags |= ssl.VERIFY_X509_STRICT
    up, down = ssl.MemoryBIO(), ssl.MemoryBIO()
    asking = client.wrap_bio(down, up, server_hostname=name)
    answering = server.wrap_bio(up, down, server_side=True)
    for side in (asking, answering, asking):
        with suppress(ssl.SSLWantReadError):
            side.do_handshake()
    return asking.getpeercert()


@pytest.mark.parametrize("own", ["127.0.0.1", "station.test"])
@pytest.mark.parametrize("other", ["127.0.0.2", "::1", "bank.test"])
def test_the_authority_cannot_vouch_for_another_name(own_folder, monkeypatch, own, other):
    tls.issue([own])
    assert handshake(own)
    monkeypatch.setattr(tls, "_covers", lambda *given: True)
    tls.issue([other])
    with pytest.raises(ssl.SSLCertVerificationError, match="subtree violation"):
        handshake(other)


def test_tablets_keep_their_trust_through_restarts_and_a_mistyped_host(own_folder):
    def authority_for(*hosts):
        *_, is_new = tls.issue(hosts)
        return tls.authority_in_use(), is_new

    first, _ = authority_for("127.0.0.1", "station.test")
    assert authority_for("statoin.test")[1]
    assert authority_for("station.test") == (first, False)
    served = x509.load_pem_x509_certificate((tls.folder() / "server.pem").read_bytes())
    assert served.not_valid_after_utc - served.not_valid_before_utc <= timedelta(days=825)


@pytest.mark.parametrize(
    "typed", ["", "0.0.0.0", "::", "https://a.test", "a.test:8000", "*.test", "127.0.0.256", "站"]
)
def test_what_a_tablet_cannot_open_is_refused_as_a_host(typed):
    with pytest.raises(Refused, match="IP address or host name"):
        tls.checked_host(typed)


def test_no_more_interfaces_are_opened_than_the_hosts_need():
    assert interface_for(["127.0.0.1", "localhost"]) == "127.0.0.1"
    assert interface_for(["127.0.0.2"]) == "127.0.0.2"
    assert interface_for(["station.test"]) == "0.0.0.0"
