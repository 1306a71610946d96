"""“Before you leave” says offline what the station says after the sync, or that it cannot know."""

import random
from dataclasses import replace
from datetime import timedelta

import pytest
from django.utils import timezone
from playwright.sync_api import expect

from appraisal.applications import samples
from appraisal.applications.models import Application
from fieldtests import extensions
from fieldtests.additions import is_correction
from fieldtests.book import Book
from fieldtests.evidence import accepting
from fieldtests.instruments import naming, register, services
from fieldtests.services import handing, recording
from outlines import registry
from outlines.rules.records import VARIANT, Model
from tests.evidence.test_outside import FACTS, MISSED, RESULTS
from tests.evidence.test_panels import CHAIR, PANEL, SECOND
from tests.fieldtests.readings import BACKGROUND, LEVELS, PLOTS
from tests.instruments.kit import certificate, day, tape
from tests.outlines.random_records import random_record
from tests.outlines.test_device import assert_alike, outcomes
from tests.reports.test_objections import answer, objected
from tests.support import clock, field, people, reports

pytestmark = pytest.mark.field_day

QUEUE = """async (changes) => {
  const store = await import("/static/field/store.js");
  for (const change of changes) await store.queue(change);
}"""
JUDGE = """async () => {
  const { judge, load } = await import("/static/field/assignment.js");
  const { snapshot, standing } = await load();
  const machines = Object.keys(snapshot.machines).map(Number);
  return machines.map((id) => judge(snapshot, id, standing(id).values));
}"""
AS_RELEASED = """async () => {
  const store = await import("/static/field/store.js");
  const { snapshots } = await store.contents();
  const [{ instruments, at, panel, retests, unmirrored, owes_reasons, ...old }] = snapshots;
  await store.dropSnapshot(old.application);
  await store.keepSnapshot(old);
}"""


class Day:
    """Changes that wait on a tablet which has "Before you leave" open, with no network."""

    def __init__(self, tablet, application, change):
        self.tablet, self.application, self.change = tablet, application, change
        tablet.application = application
        tablet.go("hand_in", application.pk)
        tablet.is_linked("connected")

    def book(self):
        return Book(Application.objects.get(pk=self.application.pk))

    def work(self, *typed):
        """Each of `typed` is a machine, a path, a value and how many days ago that was."""
        book, changes = self.book(), []
        values = {pk: book.values(machine) for pk, machine in book.machines.items()}
        for machine, path, value, ago in typed:
            was, (procedure, slot) = values[machine.pk].get(path), book.place(path)
            facts = {
                "application": self.application.pk,
                "machine": machine.pk,
                "procedure": procedure.key,
                "at": (timezone.now() - timedelta(days=ago)).isoformat(),
                "reason": "更正" if is_correction(slot, was, value) else "",
            }
            changes += [self.change(path, value, was, **facts)] if value != was else []
            values[machine.pk][path] = value
        self.tablet.set_offline().page.evaluate(QUEUE, changes)
        self.tablet.waits(len(changes))

    def agrees_after_the_sync(self):
        """Returns the station's results and obstacles."""
        page = self.tablet.page
        judged = page.evaluate(JUDGE)
        foreseen = page.locator("#obstacles p").all_inner_texts()
        is_clear = page.locator("#complete").is_visible()
        self.tablet.set_offline(False).sync()
        book = self.book()
        found = [obstacle.sentence for obstacle in handing.obstacles(book)]
        assert (book.held, sorted(foreseen)) == ([], sorted(found))
        assert is_clear == (book.judgement.is_complete and not found)
        for machine, results in zip(book.machines.values(), judged, strict=True):
            on_server = {result.key: result for result in book.results(machine)}
            assert_alike({each["key"]: each for each in results}, on_server, "en", machine)
        return [r for each in book.machines.values() for r in book.results(each)], found


def test_a_snapshot_and_waiting_changes_come_to_what_the_station_finds(tablet, change, monkeypatch):
    example, inspector = registry.examples("mulberry").passing(), people.inspector()
    renamed = example.values | {"spec.model": "4KSZ-1B", "observed.model": "4KSZ-1B"}
    made = field.recorded(replace(example, models=[Model(VARIANT, renamed, ["ear_noise"])]))
    made.accepted_at = clock.moment(day(-6))
    made.save()
    main, variant = Book(made).machines.values()
    renewed, lost = tape("L-renewed", last=-4), tape("L-lost")
    services.calibrate(renewed, people.administrator(), *certificate("C-2", -1, 300))
    services.change(lost, people.administrator(), {"last_day": day(-2)}, "遗失")
    with monkeypatch.context() as patch:
        recording.save(main, inspector, dict.fromkeys(PLOTS), reason="重测")
        clock.set_to(patch, day(-3), 0, 30)  # Between two calibrations, though not yet in UTC.
        recording.save(main, inspector, {PLOTS[0]: example.values[PLOTS[0]]})
    recording.save(variant, inspector, {LEVELS: "99 99 99", BACKGROUND: None}, reason="重测")
    typed = FACTS | RESULTS | {MISSED: "9"}
    accepting.accept(made, "performance", inspector, typed, samples.pdf("outside"))
    today = Day(tablet, made, change)

    today.work(
        (main, "instruments.stubble_height", [renewed.key, lost.key], 0),
        (main, PLOTS[1], example.values[PLOTS[1]], 5),
        (main, PLOTS[2], example.values[PLOTS[2]], 30),  # before the acceptance, so not believed
        (main, "instruments.parking_brake", None, 0),
        (variant, BACKGROUND, "95", 0),  # It spoils a failing test, and gives no reason.
        *((main, path, value, 0) for path, value in PANEL.items()),
        (main, "innovation.votes", [CHAIR, SECOND, SECOND | {"chair": True}], 0),
    )
    results, found = today.agrees_after_the_sync()
    [reason] = [str(result.reason) for result in results if result.key == "stubble_height_rate"]
    assert f"L-renewed was out of calibration on {day(-3)}" in reason
    assert f"L-lost was out of calibration on {day(0)}" in reason
    for words in ("still owed", "name the instruments", "outside report fails", "twice", "sheet"):
        assert words in " ".join(found)

    met, outline = set(), example.outline
    for seed in range(2):
        rng, values = random.Random(seed), random_record("mulberry", f"waiting {seed}").values
        pages = [page for page in outline.pages if page.measured]
        slots = [slot for page in pages for slot in page.slots if rng.random() < 0.3]
        readings = [(slot.path, None) for slot in slots]
        readings += [(s.path, values[s.path]) for s in slots if is_storable(s, values.get(s.path))]
        ticks = [(naming.path_for(page), some_instruments(page, rng)) for page in pages]
        today.work(*((main, *each, rng.randint(0, 5)) for each in [*readings, *ticks]))
        met.update(name for each in today.agrees_after_the_sync()[0] for name in outcomes(each))
    assert {"out of calibration", "unfit for a reading", "under a spoiled condition"} <= met


def is_storable(slot, value):
    return value not in (None, "/") and not slot.kind.impossible(slot.kind.parse(value))


def some_instruments(page, rng):
    offered = [e for e in register.current().values() if e.quantity in naming.quantities_of(page)]
    return [each.key for each in offered if rng.random() < 0.6] or None


def test_it_gives_no_all_clear_for_what_it_cannot_check(tablet, change, monkeypatch):
    def in_pairs(book):
        if book.application.inspectors.count() < 2 and is_asked:
            yield extensions.Obstacle("This station tests in pairs.")

    is_asked, page = True, tablet.page
    monkeypatch.setattr(extensions, "hand_in_check", [*extensions.hand_in_check, in_pairs])
    made = field.recorded()
    today, complete = Day(tablet, made, change), page.locator("#complete")
    expect(complete).to_be_hidden()
    today.work((made.main, BACKGROUND, "50", 0))
    expect(page.locator("#unchecked")).to_contain_text("This station's own further checks")
    assert today.agrees_after_the_sync()[1] == ["This station tests in pairs."]
    is_asked = False
    tablet.sync()
    expect(complete).to_be_visible()

    # The register changes, and no value does.
    meter = naming.named(today.book(), today.book().main, made.outline.procedures["ear_noise"])[0]
    meter = type(meter).objects.get(pk=meter.pk)
    for last_day, is_clear in [(day(-1), False), (None, True)]:
        services.change(meter, people.administrator(), {"last_day": last_day}, "核对")
        tablet.sync()
        expect(complete).to_be_visible(visible=is_clear)

    tablet.set_offline().is_linked("offline").page.evaluate(AS_RELEASED)
    expect(page.locator("#obstacles")).to_contain_text("lacks what it needs to check instruments")
    expect(complete).to_be_hidden()


def test_a_re_test_is_outstanding_offline_too(tablet, change):
    report = reports.issued()
    answer(objected(report), "retest", "ear_noise")
    today = Day(tablet, report.application, change)
    today.work((report.application.main, BACKGROUND, "50", 0))
    [sentence] = today.agrees_after_the_sync()[1]
    assert "the re-test asks for it to be repeated" in sentence
