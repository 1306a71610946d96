"""Which certificates of other authorities are taken, and in whose name."""

import pytest
from cryptography import x509
from cryptography.x509.oid import ExtendedKeyUsageOID as For
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from appraisal.audit.models import Event
from appraisal.errors import Refused
from reports import keys
from reports.models import SigningKey
from reports.pki import certificates, vault
from reports.services import keyring
from tests.reports import tools
from tests.reports.test_keyring import NEW_KEY
from tests.support import people

ISSUES = x509.KeyUsage(True, False, False, False, False, True, False, False, False)
AUTHORITY = [x509.BasicConstraints(True, None), ISSUES]
UNKNOWN = x509.UnrecognizedExtension(x509.ObjectIdentifier("1.3.6.1.4.1.32473.1"), b"\x05\x00")


def purposes(*oids):
    return x509.ExtendedKeyUsage(oids)


@pytest.fixture(scope="module")
def key():
    return certificates.new_key()


def read(key, **options):
    return vault.read_pkcs12(tools.p12("Signer", key=key, **options), "file password")


@pytest.mark.parametrize(
    ("extension", "words"),
    [
        (purposes(For.SERVER_AUTH), "only for other uses"),
        (purposes(For.SERVER_AUTH, For.CLIENT_AUTH), "only for other uses"),
        (purposes(For.CODE_SIGNING), "only for other uses"),
        (purposes(For.TIME_STAMPING), "only for other uses"),
        (UNKNOWN, "unknown critical extension .1.3.6.1.4.1.32473.1"),
        (x509.PrecertPoison(), "unknown critical extension"),
        (x509.BasicConstraints(True, None), "an authority's certificate"),
        (ISSUES, "an authority's certificate"),
        (x509.UnrecognizedExtension(x509.OID_EXTENDED_KEY_USAGE, b"\x05\x00"), "malformed"),
    ],
)
def test_a_certificate_that_is_not_for_signing_documents_is_refused(key, extension, words):
    with pytest.raises(Refused, match=words):
        read(key, extensions=[extension])


def test_a_personal_certificate_is_taken_with_its_issuers_and_no_strangers(key):
    root = tools.certify("Root", extensions=AUTHORITY)
    middle = tools.certify("Middle", extensions=AUTHORITY, issuer=root)
    stranger = tools.certify("Stranger", key=key, extensions=[UNKNOWN])
    personal = [purposes(For.CLIENT_AUTH, For.EMAIL_PROTECTION), x509.BasicConstraints(False, None)]
    found = read(key, issuer=middle, extensions=personal, chain=[root[1], stranger[1], middle[1]])
    assert found.chain == (middle[1], root[1])


@pytest.mark.parametrize(
    "options",
    [
        {"extensions": AUTHORITY, "days": -1},
        {"extensions": []},
        {"extensions": [*AUTHORITY, UNKNOWN]},
        {"extensions": [*AUTHORITY, purposes(For.SERVER_AUTH)]},
    ],
    ids=["expired", "no authority", "unknown extension", "for servers"],
)
def test_an_unfit_issuer_is_refused(key, options):
    issuer = tools.certify("Issuer", **options)
    with pytest.raises(Refused, match=r"chain|unknown critical"):
        read(key, issuer=issuer, chain=[issuer[1]])


def test_an_issuer_that_only_has_the_name_is_refused(key):
    real, namesake = (tools.certify("Issuer", extensions=AUTHORITY) for _each in "ab")
    with pytest.raises(Refused, match="chain"):
        read(key, issuer=real, chain=[namesake[1]])


@pytest.mark.parametrize("page", ["import_key", "import_seal"])
def test_another_name_must_be_confirmed_and_that_is_recorded(db, key, page):
    station, person, name = people.station(), people.administrator(), "<b>另一个名称"

    def post(**more):
        file = SimpleUploadedFile("a.p12", tools.p12(name, key=key))
        given = NEW_KEY | {"file": file, "file_password": "file password"} | more
        return people.client_for(person).post(reverse(f"reports:{page}"), given)

    for asked in (post(), post(confirmed_name="the name in another file")):
        assert 'value="&lt;b&gt;另一个名称"' in asked.text and name not in asked.text
        assert not (SigningKey.objects.exists() or keys.imported_seal())
    assert post(confirmed_name=name).status_code == 302
    assert SigningKey.objects.exists() or keys.imported_seal()
    event = Event.objects.get(code="certificate_name.confirmed", actor=person)
    assert name in event.text
    assert event.data["name"] == (station if page == "import_seal" else person).name


def test_case_spaces_and_width_make_no_other_name(db, key):
    people.station()
    person = people.inspector(name="Inspector A")
    keyring.import_pkcs12(person, tools.p12("INSPECTORＡ", key=key), "file password", "passphrase")
    assert not Event.objects.filter(code="certificate_name.confirmed").exists()
