import json
from datetime import timedelta

import pytest
from cryptography.hazmat.primitives.asymmetric import ec
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone

from appraisal.errors import Refused
from reports import keys
from reports.models import SigningKey
from reports.pki import certificates
from reports.services import keyring
from tests.reports import tools
from tests.support import people
from tests.support.reports import PASSPHRASE

NEW_KEY = {"password": people.PASSWORD, "passphrase": PASSPHRASE, "repeated": PASSPHRASE}


@pytest.fixture
def holder(db):
    people.station()
    return people.inspector()


def test_the_station_certifies_a_key_that_only_the_passphrase_opens(holder):
    key = keyring.create(holder, PASSPHRASE)
    assert certificates.issued_by(key.certificate, keys.authority_certificate())
    stored = json.dumps(list(SigningKey.objects.values()), default=str)
    assert PASSPHRASE not in stored and "PRIVATE" not in stored
    assert keyring.unlock(holder, PASSPHRASE)[1].certificate == key.certificate
    with pytest.raises(Refused, match="wrong"):
        keyring.unlock(holder, PASSPHRASE.upper())


def test_five_wrong_passphrases_pause_the_key(holder):
    keyring.create(holder, PASSPHRASE)
    for _attempt in range(5):
        with pytest.raises(Refused, match="is wrong"):
            keyring.unlock(holder, "a guess")
    with pytest.raises(Refused, match="Too many"):
        keyring.unlock(holder, PASSPHRASE)
    SigningKey.objects.update(attempted_at=timezone.now() - timedelta(minutes=16))
    assert keyring.unlock(holder, PASSPHRASE)[0].user == holder


def test_a_lost_key_is_revoked_erased_and_replaced(holder):
    lost = keyring.create(holder, PASSPHRASE)
    with pytest.raises(Refused, match="Only its holder"):
        keyring.revoke(lost, people.other_inspector(), "mischief")
    keyring.revoke(lost, people.administrator(), "forgotten")
    assert SigningKey.objects.get().locked == {}
    with pytest.raises(Refused, match="no valid signing key"):
        keyring.unlock(holder, PASSPHRASE)
    new = keyring.create(holder, "another passphrase")
    assert new.fingerprint != lost.fingerprint
    assert new.certificate.subject == lost.certificate.subject


def test_an_expired_key_signs_nothing_and_makes_room_for_a_new_one(holder):
    keyring.create(holder, PASSPHRASE)
    SigningKey.objects.update(expires_at=timezone.now())
    with pytest.raises(Refused, match="no valid signing key"):
        keyring.unlock(holder, PASSPHRASE)
    assert keyring.create(holder, PASSPHRASE) == SigningKey.objects.current().get()


def test_a_double_click_makes_one_key(holder):
    client = people.client_for(holder)
    answers = [client.post(reverse("reports:my_key"), NEW_KEY).status_code for _click in "ab"]
    assert answers == [302, 302] and SigningKey.objects.count() == 1


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"password": "a guess"}, "password"),
        ({"passphrase": "short", "repeated": "short"}, "passphrase"),
        ({"passphrase": people.PASSWORD, "repeated": people.PASSWORD}, "passphrase"),
        ({"repeated": "something else"}, "repeated"),
    ],
)
def test_a_bad_answer_gets_a_message_at_its_field(holder, change, field):
    response = people.client_for(holder).post(reverse("reports:my_key"), NEW_KEY | change)
    assert list(response.context["form"].errors) == [field]
    assert not SigningKey.objects.exists()


def test_the_passphrase_can_be_changed(holder):
    keyring.create(holder, "the earlier passphrase")
    changed = NEW_KEY | {"old": "the earlier passphrase"}
    people.client_for(holder).post(reverse("reports:change_passphrase"), changed)
    assert keyring.unlock(holder, PASSPHRASE)[0].user == holder


def test_a_public_authoritys_certificate_is_imported_for_one_person_only(holder):
    content = tools.p12(holder.name)
    file = {"file": SimpleUploadedFile("me.p12", content), "file_password": "file password"}
    people.client_for(holder).post(reverse("reports:import_key"), NEW_KEY | file)
    assert keyring.unlock(holder, PASSPHRASE)[0].issuer == "Example public CA"
    with pytest.raises(Refused, match="another member of staff"):
        keyring.import_pkcs12(people.administrator(), content, "file password", PASSPHRASE)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"password": "another"}, "password is wrong"),
        ({"days": -1}, "expired"),
        ({"signs": False}, "not issued for signing"),
        ({"key": ec.generate_private_key(ec.SECP256R1())}, "RSA keys"),
    ],
)
def test_an_unfit_certificate_is_refused_with_the_cause(holder, options, words):
    with pytest.raises(Refused, match=words):
        keyring.import_pkcs12(
            holder, tools.p12("Inspector", **options), "file password", PASSPHRASE
        )
