"""The inspector's pages as plain forms."""

import html
import json
import re

import pytest
from django.urls import reverse

from appraisal.applications import samples
from fieldtests import history
from fieldtests.book import Book
from fieldtests.instruments import examples as instruments
from fieldtests.services import recording
from outlines import registry
from tests.fieldtests.readings import BACKGROUND, LEVELS, LOUD, QUIET, SCATTERED, WIND, stored
from tests.support import applications, field, people


@pytest.fixture
def client(inspector):
    return people.client_for(inspector)


def url(application, key="ear_noise", page="procedure"):
    return reverse(f"fieldtests:{page}", args=[application.pk, application.main.pk, key])


def text(response):
    return html.unescape(response.content.decode())


def shown(response):
    return html.unescape(re.search(r'name="shown" value="([^"]*)"', response.content.decode())[1])


def test_saving_shows_the_result_with_its_working(application, client):
    page = text(client.post(url(application), QUIET, follow=True))
    assert "81.0 dB(A)" in page
    assert "(80 + 81 + 82) / 3" in page


def test_a_bad_value_is_told_at_its_field_and_the_rest_is_kept(application, client):
    page = text(client.post(url(application), {**QUIET, WIND: "<b>"}))
    assert re.search(rf'id="id_{WIND}_error">“<b>” ', page)
    assert "80 81 82</textarea>" in page
    assert stored(application) == {}


def test_what_was_typed_stays_text(application, client):
    page = client.post(url(application), {WIND: '"><u>', LEVELS: "</textarea><u>"}).text
    assert ("<u>" in page, page.count("&lt;u&gt;") >= 4) == (False, True)


def test_a_correction_asks_for_its_reason(application, client):
    form = {**LOUD, "shown": shown(client.post(url(application), LOUD, follow=True))}
    assert "This replaces “1 m/s”" in text(client.post(url(application), form | {WIND: "2"}))
    for _click in range(2):
        answer = client.post(url(application), form | {WIND: "2", "correction": "<i>slip</i>"})
        assert answer.status_code == 302
    assert len(history.corrections(application)) == 1
    page = client.get(reverse("fieldtests:history", args=[application.pk])).content.decode()
    assert "&lt;i&gt;slip" in page


def test_a_page_left_open_overwrites_nothing(application, client, inspector):
    recording.save(application.main, inspector, {WIND: "1"})
    form = {"shown": shown(client.get(url(application))), WIND: "1", BACKGROUND: "", LEVELS: ""}
    recording.save(application.main, inspector, {WIND: "2", BACKGROUND: "50"}, reason="slip")
    client.post(url(application), form | {LEVELS: "80 81 82"})
    assert stored(application) == {WIND: "2", BACKGROUND: "50", LEVELS: ["80", "81", "82"]}

    clash = client.post(url(application), form | {BACKGROUND: "51", "correction": "mine"})
    assert "Someone has saved “50 dB(A)” here" in text(clash)
    assert stored(application)[BACKGROUND] == "50"
    form |= {"shown": shown(clash), BACKGROUND: "51", "correction": "mine"}
    client.post(url(application), form)
    assert (stored(application)[BACKGROUND], stored(application)[WIND]) == ("51", "2")


def test_repeating_and_handing_in(application, client, inspector):
    recording.save(application.main, inspector, SCATTERED)
    for _click in range(2):
        page = client.post(url(application, page="repeat"), {"repeat-attempt": 1}, follow=True)
    assert "Attempt 2" in text(page)
    assert "83.4" in text(page)

    recording.save(application.main, inspector, LOUD)
    refused = client.post(url(application, page="repeat"), {"repeat-attempt": 2})
    assert "Give a reason" in text(refused)
    hand_in = reverse("fieldtests:hand_in", args=[application.pk])
    assert "Still needed" in text(client.get(hand_in))
    assert "say why the testing stops" in text(client.post(hand_in))
    instruments.name_all(application, inspector)
    for _click in range(2):
        assert client.post(hand_in, {"stopped": "终止"}).url == application.get_absolute_url()
    assert application.hand_ins.get().stopped == "终止"
    assert "stage is now" in text(client.post(url(application), {WIND: "2", "correction": "x"}))


def test_a_photo_is_attached_to_a_check_once_and_only_staff_see_it(application, client):
    for _click in range(2):
        form = {"photo-shows": "safety.header_lock", "photo-file": samples.photo("lock")}
        client.post(url(application, "safety_equipment", "add_photo"), form)
    [photo] = history.photos(application)
    assert photo.caption == str(application.outline.rules["safety.header_lock"].full_label)
    assert people.client_for(people.manufacturer()).get(photo.get_absolute_url()).status_code == 404
    refused = client.post(url(application, "speed", "add_photo"), {"photo-file": samples.pdf("x")})
    assert "not a JPEG or PNG" in text(refused)


@pytest.mark.parametrize("outline", [each.key for each in registry.newest()])
def test_every_page_opens_within_15_queries(client, outline, django_assert_max_num_queries):
    people.station()
    made = field.recorded(outline=outline)
    book = Book(made)
    for procedure in book.procedures(book.main):
        with django_assert_max_num_queries(15):
            page = text(client.get(book.url(book.main, procedure)))
        assert str(procedure.method) in page


def test_the_declared_value_and_its_band_stand_beside_the_row(application, client):
    page = text(client.get(url(application, "consistency")))
    assert "<b>1.2 m</b> · allowed 1.164～1.236" in page  # ±3%


def test_a_stored_page_holds_no_readings(application, client, inspector):
    recording.save(application.main, inspector, {BACKGROUND: "47.3"})
    assert "47.3" in text(client.get(url(application)))
    pack = client.get(reverse("fieldtests:pack", args=[application.pk])).json()
    assert "47.3" in json.dumps(pack["snapshot"])
    assert url(application) in pack["pages"]
    for address in [url(application), *pack["pages"][:3]]:
        page = client.get(address, headers={"x-field-store": "1"})
        assert (page.status_code, "47.3" in text(page)) == (200, False)


@pytest.mark.parametrize(
    ("outline", "cell", "rule"),
    [
        ("millet", "grain_outlet_g", "impurity_rate"),
        ("caragana", "zone_length_m", "harvest_loss_rate"),
    ],
)
def test_of_the_results_that_end_at_one_cell_a_judged_one_shows_there(client, outline, cell, rule):
    page = text(client.get(url(applications.application(outline=outline), "harvest")))
    assert re.search(rf'"readings\.harvest\.{cell}"[^>]* data-rule="{rule}"', page)
