"""Photos that are struck out, and the representative's signature, as the station takes them."""

import base64
import html
import io
import json
import zipfile
from itertools import permutations

import pytest
from django.core.files.base import ContentFile
from django.urls import reverse
from django.utils import timezone

from appraisal.applications import samples
from appraisal.audit import hashing, log
from appraisal.errors import Refused
from appraisal.jobs import queue
from appraisal.station.backup import tables
from fieldtests import history, integrity, signed
from fieldtests.book import Book
from fieldtests.models import SignOff, Strike
from fieldtests.services import handing, held, photos, sign_offs, strikes
from fieldtests.tablet import files
from reports.archives.models import Archive
from reports.objections import responding
from reports.services import approval
from tests.fieldtests.readings import BACKGROUND, HEIGHTS, WIND
from tests.reports import tools
from tests.support import field, people, reports


@pytest.fixture
def photo(change):
    return lambda **more: change(path="", kind="photo", procedure="speed", shows="") | more


@pytest.fixture
def strike(change):
    return lambda name, reason="Blurred": change(path="", kind="strike", photo=name, reason=reason)


@pytest.fixture
def signature(photo, application):
    def make(values, **more):
        readings = {str(application.main.pk): values}
        return photo(procedure="", shows="sign_off", name="代表甲", readings=readings) | more

    return make


def text_of(application, page="history"):
    url = reverse(f"fieldtests:{page}", args=[application.pk])
    return html.unescape(people.client_for(people.inspector()).get(url).text)


def differences(application):
    found = signed.Standing(Book(application)).differences
    return [(str(each.signed), str(each.now)) for each in found]


def test_a_photo_its_strike_and_its_second_taking_may_arrive_in_any_order(
    application, inspector, photo, strike
):
    picture = base64.b64encode(samples.photo("x").read()).decode()
    for number, order in enumerate(permutations(range(3)), 1):
        first, again = photo(file=picture), photo(file=picture)
        changes = [first, strike(first["id"]), again]
        for index in order:
            part = json.dumps({"format": 1, "user": inspector.pk, "changes": [changes[index]]})
            assert files.take(ContentFile(part.encode(), name="part.json"), inspector)["taken"] == 1
        struck = {each.sent_as.hex: bool(each.removed_at) for each in photos.on_record(application)}
        assert (struck[first["id"]], struck[again["id"]], len(struck)) == (True, False, 2 * number)
    assert not list(integrity.breaks())


def test_a_form_strikes_out_a_photo_and_the_same_picture_can_follow(application, inspector):
    client, speed = people.client_for(inspector), application.outline.procedures["speed"]
    photos.attach(application.main, speed, inspector, samples.photo("x"))
    [wrong] = history.photos(application)
    url = reverse("fieldtests:strike_photo", args=[application.pk, wrong.pk])
    assert url in client.get(Book(application).url(application.main, speed)).text
    assert "required" in client.post(url, {"reason": " "}).context["form"].errors["reason"][0]
    with pytest.raises(Refused, match="Only an assigned inspector"):
        strikes.strike_out(wrong, people.administrator(), "Mine")
    for reason in ("<b>Blurred</b>", "A second click"):
        assert client.post(url, {"reason": reason}).status_code == 302
    photos.attach(application.main, speed, inspector, samples.photo("x"))
    assert [bool(each.removed_at) for each in photos.on_record(application)] == [True, False]
    told = [each.text for each in log.timeline(application.pk, staff=True)]
    assert [each for each in told if "Struck" in each] == [
        "Struck out a photo of the tests: <b>Blurred</b>"
    ]
    assert "<b>Blurred</b>" in text_of(application).partition('id="struck-photos"')[2]

    assert not list(integrity.breaks())
    application.attachments.filter(pk=wrong.pk).update(removed_at=None)
    application.attachments.filter(pk__gt=wrong.pk).update(removed_at=timezone.now())
    Strike.objects.update(reason="Another")
    assert len(list(integrity.breaks())) == 3


def test_what_cannot_be_taken_is_held_with_its_cause(application, send, strike, signature, change):
    declared = application.attachments.declared().first()
    send(strike(str(declared.pk)), strike("²"), strike(None), strike("0" * 32, ""))
    send(change(path="", kind="unsigned", reason="🚜"), signature({}))
    huge = {WIND: "1" * sign_offs.LARGEST_READINGS}
    for bad in (signature({}, name=" "), signature({}, readings={"0": {}}), signature(huge)):
        assert send(bad, file=samples.photo("x")).json()["acknowledged"] == [bad["id"]]
    causes = ["no such photo"] * 3 + ["Give the reason", "🚜", "does not know"]
    causes += ["representative's name", "which readings", "too many readings"]
    for line, cause in zip(history.held(application), causes, strict=True):
        assert cause in line.held.problem
    assert not Strike.objects.exists() and not SignOff.objects.exists()
    assert len(text_of(application, "held")) < 50_000


def test_a_signature_is_for_what_was_shown_whenever_the_values_arrive(
    application, send, change, signature, save
):
    assert "has not signed" in text_of(application, "hand_in")
    shown = {WIND: "1.50", HEIGHTS: ["95", "100"], BACKGROUND: "5\0\ud800", "gone": 1}
    unreadable = (r'"5\u0000\ud800"', "")
    snapshot = send(signature(shown), file=samples.photo("x")).json()["snapshot"]
    assert snapshot["sign_offs"][0]["name"] == "代表甲"
    send(change(WIND, "1.5"), change(HEIGHTS, ["95", "100"]))
    assert differences(application) == [unreadable]
    save({HEIGHTS: "95 101", "readings.sample.serial_number": "A1"}, reason="Misread")
    assert set(differences(application)) == {unreadable, ("", "A1"), ("95, 100 mm", "95, 101 mm")}
    assert "since 代表甲 signed: 3." in text_of(application, "hand_in")
    assert "95, 100 mm" in text_of(application).partition('id="sign-offs"')[2]
    assert (
        len(json.dumps(log.timeline(application.pk, staff=True).get(data__name="代表甲").data))
        < 200
    )

    assert not list(integrity.breaks())
    SignOff.objects.update(readings={})
    assert len(list(integrity.breaks())) == 1


def test_a_backups_rows_keep_their_seals(send, strike, signature):
    send(strike("0" * 32))
    send(signature({HEIGHTS: ["95", "100"]}), file=samples.photo("x"))
    for model in (Strike, SignOff):
        [part] = tables.parts(model)
        tables.empty([model])
        assert len(list(integrity.breaks())) == 1
        tables.insert(model, part)
        assert not list(integrity.breaks())


def test_a_released_tablets_signature_is_still_for_the_sample_machine(application, send, photo):
    answer = send(photo(procedure="sample", shows="signature"), file=samples.photo("x")).json()
    [kept] = answer["snapshot"]["photos"]
    assert (kept["procedure"], kept["shows"]) == ("sample", "signature")
    assert "has not signed for the readings" in text_of(application, "hand_in")
    [attachment] = history.photos(application)
    with pytest.raises(Refused, match="no such photo"):
        strikes.keep(application, people.inspector(), str(attachment.pk), "Wrong")


class TestToTheEnd:
    @pytest.fixture
    def application(self, inspector):
        people.station()
        return field.recorded()

    def test_late_ones_wait_for_a_decision_and_then_reach_the_raw_record_and_the_archive(
        self, application, inspector, send, photo, strike, signature
    ):
        client, administrator = people.client_for(inspector), people.administrator()
        client.post(reverse("fieldtests:sign_off", args=[application.pk]), {"reason": "代表未到场"})
        assert "did not sign: 代表未到场" in text_of(application, "hand_in")
        handing.hand_in(application, inspector)
        wrong, values = photo(), Book(application).values(application.main)
        send(strike(wrong["id"]))
        send(wrong, file=samples.photo("wrong"))
        send(signature(values | {WIND: "2.71"}), file=samples.photo("signature"))
        late = history.held(application)
        assert [line.value for line in late if line.held.change["kind"] == "strike"] == ["Blurred"]
        assert (photos.on_record(application), SignOff.objects.count()) == ([], 1)

        handing.return_to_inspectors(application, administrator, "Take them in")
        held.use(application, inspector, [line.held.pk for line in late], "They were late")
        [struck] = photos.on_record(application)
        assert [was for was, _now in differences(application)] == ["2.71 m/s"]
        handing.hand_in(application, inspector)
        report = reports.issued(application)
        raw, taken = tools.says(report.draft.raw_record.read()), SignOff.objects.last()
        for words in ("代表甲", "代表未到场", "2.71", taken.signature.sha256[:16]):
            assert words in raw
        assert struck.sha256[:16] not in raw

        responding.confirm(report, people.manufacturer())
        approval.archive(report.application, administrator)
        queue.drain()
        with zipfile.ZipFile(io.BytesIO(Archive.objects.get().file.read())) as packed:
            [removed] = [name for name in packed.namelist() if "/removed/" in name]
            assert packed.read(removed) == samples.photo("wrong").read()
            assert "Blurred" in packed.read("audit/trail.csv").decode()
            line = json.loads(packed.read("audit/sign-offs.jsonl").splitlines()[-1])
            assert hashing.digest(line) in packed.read("audit/events.jsonl").decode()
        assert line["readings"][str(application.main.pk)][WIND] == "2.71"
        assert not list(integrity.breaks())
