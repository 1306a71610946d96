"""The pages of plots and passes, and the order of the day, without a browser."""

import html
import re
from dataclasses import replace
from types import SimpleNamespace

import pytest
from django.urls import reverse

from fieldtests import history, route, walks
from fieldtests.book import Book
from fieldtests.services import recording
from outlines import registry
from outlines.rules import Count, Field, Label, Procedure, Repeat
from outlines.rules.records import Model
from tests.fieldtests.readings import PLOTS, TWO_PLOTS, WIND, lifts, stored
from tests.outlines.support import changed, example
from tests.support import applications, field, people

TARGET = "readings.stubble_height.target_mm"
WAIVER = "readings.leaf_loss.not_applicable"
MULBERRY = ["crop_survey", "stubble_height", "missed_cut", "stubble_damage", "leaf_loss"]


@pytest.fixture
def client(inspector):
    return people.client_for(inspector)


def url(application, number, key="plots", machine=None):
    machine = machine or application.main
    return reverse("fieldtests:plot", args=[application.pk, machine.pk, key, number])


def cells(response):
    return re.findall(r'data-path="([^"]+)"', response.text)


def grouped(response):
    return re.findall(r'class="plot-test" data-procedure="(\w+)"', response.text)


def onwards(client, address):
    """The end of each address that the links onwards lead to."""
    while not address.endswith("/hand-in/"):
        address = re.search(r'id="next" href="([^"]+)"', client.get(address).text)[1]
        yield address.strip("/").split("/tests/")[1].split("/", 1)[-1]


def count(key):
    return Field(key, Label(key), Count())


def page(key, *, name="plots", words="Plot {n}", times=3, section="field", under=("site",)):
    fields = [count("before"), Repeat(name, Label(words), times, [count("n")]), count("after")]
    facts = {"clause": "1", "method": Label(""), "section": section, "under": under}
    return Procedure(key, Label(key), fields=fields, **facts)


class Unseen(SimpleNamespace):
    """As much of an outline as its walks are derived from."""

    __hash__ = object.__hash__


def test_of_the_four_outlines_two_share_their_repeats():
    found = {
        key: {walk.key: [p.key for p in walk.repeats] for walk in walks.of(registry.get(key))}
        for key in ("mulberry", "caragana", "millet", "orchard")
    }
    assert found == {
        "mulberry": {"plots": [*MULBERRY, "laying_angle"]},
        "caragana": {"passes": ["harvest", "stubble"]},
        "millet": {},
        "orchard": {},
    }


@pytest.mark.parametrize(
    "unlike",
    [
        {"name": "areas"},
        {"words": "Area {n}"},
        {"times": 2},
        {"section": "safety"},
        {"under": ["road"]},
    ],
)
def test_repeats_that_only_look_alike_are_not_joined(unlike):
    pages = [page("a"), page("b", **unlike), page("c", under=["site", "speed"])]
    [walk] = walks.of(Unseen(pages=pages))
    assert [each.key for each in walk.repeats] == ["a", "c"]


def test_two_sites_have_two_walks_and_each_cell_has_one_page():
    pages = [page("a"), page("b"), page("c", under=["road"]), page("d", under=["road"])]
    outline = Unseen(pages=pages)
    first, second = walks.of(outline)
    assert (first.key != second.key, list(second.repeats)) == (True, pages[2:])
    found = [[s.path for s in walks.slots_at(outline, first, pages[0], n)] for n in (1, 2, 3)]
    assert found == [
        ["readings.a.before", "readings.a.plots.0.n"],
        ["readings.a.plots.1.n"],
        ["readings.a.plots.2.n", "readings.a.after"],
    ]


@pytest.mark.parametrize(
    ("outline", "start", "expected"),
    [
        ("mulberry", "site", "speed plots/1 plots/2 plots/3 hand-in"),
        ("mulberry", "stubble_damage", "leaf_loss laying_angle hand-in"),
        ("caragana", "site", "crop_survey weather passes/1 passes/2 passes/3 faults hand-in"),
    ],
)
def test_the_links_onwards_follow_the_field(client, outline, start, expected):
    made = applications.application(outline=outline)
    address = reverse("fieldtests:procedure", args=[made.pk, made.main.pk, start])
    assert list(onwards(client, address)) == expected.split()


def test_three_pages_hold_every_cell_of_their_procedures(client, django_assert_max_num_queries):
    people.station()
    made = field.recorded()
    book = Book(made)
    with django_assert_max_num_queries(3 * 15):
        pages = [client.get(url(made, number)) for number in (1, 2, 3)]
    sharing = [made.outline.procedures[key] for key in (*MULBERRY, "laying_angle")]
    wanted = {slot.path for each in sharing for slot in book.slots_of(each)}
    assert {path for each in pages for path in cells(each)} == wanted
    assert [(TARGET in cells(p), WAIVER in cells(p), PLOTS[1] in cells(p)) for p in pages] == [
        (True, True, False),
        (False, True, True),
        (False, True, False),
    ]
    for each in sharing:
        assert str(each.method) in html.unescape(pages[1].text)
        assert f'href="{book.url(book.main, each)}" id=' in pages[1].text
    assert [client.get(url(made, *at)).status_code for at in [(0,), (4,), (1, "runs")]] == [404] * 3


def test_a_plot_is_an_ordinary_form_too(application, client):
    total, missed = (f"readings.missed_cut.plots.0.{key}" for key in ("total", "missed"))
    typed = {TARGET: "100", PLOTS[0]: "95 102", total: "32", missed: "x"}
    assert re.search(rf'id="id_{missed}_error">“x” ', client.post(url(application, 1), typed).text)
    assert stored(application) == {}
    saved = client.post(url(application, 1), typed | {missed: "1"})
    assert saved.url == url(application, 1) + "#results"
    assert stored(application) == {TARGET: "100", PLOTS[0]: ["95", "102"], total: "32", missed: "1"}
    assert "This replaces “32”" in client.post(url(application, 1), {total: "33"}).text
    client.post(url(application, 1), {total: "33", "correction": "数错"})
    assert [line.entry.reason for line in history.corrections(application)] == ["数错"]


def test_a_lift_and_an_attempt_are_as_on_a_procedures_page(application, client, save, repeat):
    save(TWO_PLOTS | {PLOTS[2]: "200 100"})
    more = {PLOTS[2]: "200 100 100 100"}
    assert "This lifts a result" in client.post(url(application, 3), more).text
    repeat("stubble_height", "割台未调平")
    page = client.get(url(application, 2)).text
    assert 'data-attempt="stubble_height">Attempt 2<' in page
    assert "割台未调平" in page


def test_a_sync_brings_the_results_of_a_plots_procedures(application, save, send):
    save(TWO_PLOTS | {PLOTS[2]: "100"})
    results = send(show=[application.main.pk, "plots/2"]).json()["results"]
    assert "100.0 %" in results
    assert 'data-result="missed_cut_rate"' in results
    for show in ([application.main.pk, "plots/4"], [application.main.pk, ["plots/1"]], "plots/1"):
        assert send(show=show).json()["results"] is None


def test_a_stored_plot_holds_no_readings(application, client, save):
    save({PLOTS[0]: "97.3"})
    pack = client.get(reverse("fieldtests:pack", args=[application.pk])).json()
    assert {url(application, number) for number in (1, 2, 3)} <= set(pack["pages"])
    assert "97.3" in client.get(url(application, 1)).text
    assert "97.3" not in client.get(url(application, 1), headers={"x-field-store": "1"}).text


def test_a_machine_has_only_its_own_procedures_in_a_plot(client):
    bundler = {"functions": ["herbaceous_bundle"], "model": "4KSZ-2", "knotter_type": "/"}
    main = changed(example(), {f"spec.{key}": value for key, value in bundler.items()})
    tests = (["missed_cut", "leaf_loss"], ["ear_noise"])
    models = [
        Model("variant", main.values | {"spec.model": f"4KSZ-2{letter}"}, named)
        for letter, named in zip("AB", tests, strict=True)
    ]
    made = applications.application(record=replace(main, models=models))
    book = Book(made)
    with_plots, without = book.further
    assert grouped(client.get(url(made, 1))) == MULBERRY
    found = grouped(client.get(url(made, 1, machine=with_plots)))
    assert found == ["crop_survey", "missed_cut", "leaf_loss"]
    assert route.plots(book, without) == []
    listed = client.get(reverse("fieldtests:index", args=[made.pk])).text
    assert [url(made, 3, machine=m) in listed for m in book.machines.values()] == [
        True,
        True,
        False,
    ]


@pytest.mark.parametrize(
    ("between", "is_asked"),
    [
        ("readings.laying_angle.plots.2.angles_deg", False),
        ("readings.laying_angle.plots.1.angles_deg", True),
        (WIND, True),
    ],
)
def test_only_work_on_the_same_plot_leaves_a_series_running(application, save, between, is_asked):
    save(TWO_PLOTS)
    readings = ["200", "100", "100", "100"]  # 66.7%, 83.3%, 88.9%, 91.7%
    for taken in (1, 2, 3):
        save({PLOTS[2]: readings[:taken]})
    save({between: "3"})
    if is_asked:
        with pytest.raises(recording.ReasonNeeded):
            save({PLOTS[2]: readings})
    else:
        save({PLOTS[2]: readings})
    assert lifts(application) == []
