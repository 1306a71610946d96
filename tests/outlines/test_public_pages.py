"""What a visitor reads about an outline, and trying figures against it."""

import re
from html import unescape

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from appraisal.station.outline_pages.trying import Trial, can_be_tried
from outlines import registry
from outlines.rules.judging import judge
from tests.support import people

pytestmark = pytest.mark.django_db
KEYS = [outline.key for outline in registry.newest()]
CHIPPING = "/outlines/orchard/1/try/chipping/"
CHIPS = {"spec.implements": ["chipper"], "readings.chipping.collected_kg": "10"}


def read(response):
    assert response.status_code == 200
    return " ".join(unescape(re.sub("<[^>]+>", " ", response.text)).split())


def visit(url, language="en"):
    return read(people.client_for(None, language).get(url))


def test_the_menu_leads_a_visitor_to_every_outline():
    client = people.client_for(None)
    assert 'href="/outlines/"' in client.get(reverse("accounts:login")).text
    index = client.get("/outlines/").text
    assert all(f'href="/outlines/{key}/"' in index for key in KEYS)


@pytest.mark.parametrize("key", KEYS)
def test_a_page_leaves_out_nothing_that_is_declared(key):
    outline, text = registry.get(key), visit(f"/outlines/{key}/", "zh-hans")
    wanted = [outline.scope, *(each.meaning for each in outline.terms)]
    wanted += [each.label for each in outline.documents]
    wanted += [item.label for item in outline.spec.items if not item.key.endswith("_other")]
    wanted += [note.text for note in outline.interpretations]
    wanted += [rule.label for rule in outline.rules.values() if rule.declared is None]
    wanted += [r.formula_text for r in outline.rules.values() if r.formula]
    assert [each.zh for each in wanted if " ".join(each.zh.split()) not in text] == []


@pytest.mark.parametrize(
    ("key", "reconstructed", "said"),
    [
        ("mulberry", 0, ["Laying angle Applies only to windrowers. 60～120°", "0～200 mm 0.1 mm"]),
        ("caragana", 5, ["≥0.95 × declared value t/h", "There is no certificate.", "“Qualified”"]),
        (
            "millet",
            10,
            [
                "Mass of the machine ≤ 8000 kg: ≤6 m Otherwise: ≤8 m",
                "Cab is Enclosed cab: ≤85 dB(A) Cab is Ordinary cab: ≤93 dB(A) Otherwise: ≤95",
                "Otherwise: Initial speed 19～21 km/h",
                "Deviation from the outline The outline gives no initial speed",
                "A medium model does not cover a small one",
            ],
        ),
        ("orchard", 3, ["Wheel track mm “/” if there is none. Within ±5%", "or 200 h in all"]),
    ],
)
def test_a_page_states_the_limits_and_marks_reconstructed_formulas(key, reconstructed, said):
    text = visit(f"/outlines/{key}/")
    assert [each for each in [*said, "7.04% fails ≤7%"] if each not in text] == []
    assert text.count("Reconstructed") == reconstructed


@pytest.mark.parametrize(
    "path", ["plough/", "millet/1999/", "millet/1/try/dust/", "millet/1/try/innovation/"]
)
def test_what_does_not_exist_is_not_found(client, path):
    assert client.get(f"/outlines/{path}").status_code == 404


@pytest.mark.parametrize("key", KEYS)
def test_each_form_asks_for_all_that_its_results_need(key):
    record = registry.examples(key).failing()
    whole = judge(record).results
    for page in filter(can_be_tried, record.outline.pages):
        tried = Trial(record.outline, page, record.values, None).results
        assert {r.key: (r.status, r.value) for r in tried} == {
            r.key: (r.status, r.value) for r in whole.values() if r.procedure == page.key
        }


@pytest.mark.parametrize(
    ("overlong", "said"),
    [
        ("1.3", "87.0 % Pass"),
        ("1301克", "The result, 87.0(−)%, does not meet ≥87%."),
        ("11", "The readings cannot be true"),
        ("", "Still needed: Chips over the design length"),
        ("<b>约1", "These could not be read."),
    ],
)
def test_figures_are_judged_and_nothing_is_stored(overlong, said):
    client = people.client_for(None)
    with CaptureQueriesContext(connection) as queries:
        response = client.post(CHIPPING, CHIPS | {"readings.chipping.overlong_kg": overlong})
    assert said in read(response)
    assert "<b>约" not in response.text and 'value="10"' in response.text
    assert all(query["sql"].startswith("SELECT") for query in queries)


def test_a_visitor_starts_from_the_example_and_changes_a_figure(live_server, page):
    page.goto(f"{live_server.url}/outlines/orchard/")
    page.locator("#procedure-spray_reach").get_by_text("Try your own figures").click()
    page.get_by_text("Start from a made-up example").click()
    page.wait_for_selector('[data-result="spray_reach"].is-pass')
    page.fill('[name="readings.spray_reach.cards.1.drops_per_cm2"]', "20")
    page.fill('[name="readings.spray_reach.cards.2.drops_per_cm2"]', "9")
    page.get_by_text("Judge these figures").click()
    failed = page.wait_for_selector('[data-result="spray_reach"].is-fail')
    assert "6.50 m, does not meet ≥7 m" in failed.inner_text()
