"""What a page or a sync leaves out or keeps, to be quick, is never missed or out of date."""

import html
import uuid
from types import SimpleNamespace

import pytest
from django.db import transaction
from django.urls import reverse
from playwright.sync_api import expect

from appraisal import bulk
from appraisal.audit import entries
from appraisal.audit.models import Entry
from fieldtests.lifts.moments import Moment
from fieldtests.models import Receipt
from outlines import registry
from outlines.models import Sheet
from outlines.rules.deciding import shortfall
from tests.fieldtests.readings import SCATTERED
from tests.outlines.random_records import random_record
from tests.support import field, people

DEVIATION = "δ = |"


def page_of(client, application, key, query=""):
    url = reverse("fieldtests:procedure", args=[application.pk, application.main.pk, key])
    return html.unescape(client.get(url + query).text)


def test_folded_working_is_a_link_away_without_scripts(inspector):
    application, client = field.recorded(), people.client_for(inspector)
    first = page_of(client, application, "consistency")
    whole = page_of(client, application, "consistency", "?working")
    assert DEVIATION not in first
    assert first.count("?working#results") == whole.count("<details open>\n") > 0
    assert DEVIATION in whole
    assert "Show the working" not in whole
    reader = people.client_for(people.administrator())
    assert DEVIATION in page_of(reader, application, "consistency")


def test_folded_working_is_on_the_tablet_before_it_goes_offline(tablet, save):
    example = registry.examples("mulberry").passing()
    save({path: v for path, v in example.values.items() if path.startswith("observed.")})
    tablet.open("consistency")
    working = tablet.page.locator("#saved-results details", has_text=DEVIATION).first
    expect(working).to_be_attached()
    tablet.set_offline()
    working.locator("summary").click()
    expect(working.locator(".working").last).to_be_visible()


def test_the_kept_parts_of_a_page_follow_its_language_test_and_attempt(
    application, inspector, save, repeat
):
    english, chinese = (people.client_for(inspector, each) for each in ("en", "zh-hans"))
    option = '<option value="">{}</option>'.format
    for key in ("ear_noise", "consistency"):
        label = application.outline.procedures[key].label
        assert option(label.en) in page_of(english, application, key)
        assert option(label.zh) in page_of(chinese, application, key)
    assert 'name="repeat-attempt" value="1"' in page_of(english, application, "ear_noise")
    save(SCATTERED)
    repeat("ear_noise")
    assert 'name="repeat-attempt" value="2"' in page_of(english, application, "ear_noise")
    other = people.inspector("other")
    assert f'"user": {other.pk},' in page_of(people.client_for(other), application, "ear_noise")


def test_entries_written_together_are_read_back_as_they_were_returned(application, inspector):
    values = {f"p{i}": [str(i), None] if i % 3 else f"100% '{i}' %s" for i in range(200)}
    written = entries.write(application.main.formulas, values, inspector, reason="笔误")
    read = Entry.objects.filter(path__in=values, old__isnull=True)
    assert len(written) == 200
    assert [[e.pk, e.event_id, *e.facts()] for e in written] == [
        [e.pk, e.event_id, *e.facts()] for e in read
    ]


def test_a_sheet_that_was_changed_after_it_was_read_is_not_overwritten(application, inspector):
    stale = application.main.formulas
    entries.write(Sheet.objects.get(pk=stale.pk), {"a": "100% '甲'"}, inspector)
    with pytest.raises(RuntimeError, match="changed after it was read"), transaction.atomic():
        entries.append_locked({stale: [entries.Change("a", "2")]}, inspector)
    assert Sheet.objects.get(pk=stale.pk).values["a"] == "100% '甲'"


@pytest.mark.parametrize("key", ["mulberry", "caragana", "millet", "orchard"])
def test_a_change_is_judged_on_every_rule_that_it_could_put_beyond_its_limit(key):
    example = registry.examples(key).passing()
    outline, stored = example.outline, dict(example.values)
    judged = [rule for rule in outline.rules.values() if rule.is_judged]
    now = Moment(SimpleNamespace(outline=outline), None, stored, outline.read(stored), judged)
    failed = set()
    for seed in range(6):
        later = random_record(key, seed).values
        for path in (path for path in outline.slots if later.get(path) != now.stored.get(path)):
            now = now.after([Entry(path=path, new=later.get(path))])
            beyond = {rule for rule in judged if shortfall(rule, now.values)}
            assert beyond <= set(now.suspects), path
            failed |= beyond
    assert len(failed) > 5


@pytest.mark.parametrize("count", [0, 1200])
def test_receipts_are_found_among_any_number_of_ids(application, count):
    ids = [uuid.uuid4() for _ in range(count)]
    bulk.insert([bulk.row(Receipt, id=each, application_id=application.pk) for each in ids[::2]])
    assert bulk.present(Receipt, ids) == set(ids[::2]) == {r.pk for r in Receipt.objects.all()}
