"""What a page or a sync leaves out or keeps, to be quick, is never missed or out of date."""

import html
import uuid

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from appraisal import bulk
from appraisal.audit import entries
from appraisal.audit.models import Entry
from fieldtests.models import Receipt
from outlines import registry
from tests.fieldtests.readings import SCATTERED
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


@pytest.mark.parametrize("count", [0, 1200])
def test_receipts_are_found_among_any_number_of_ids(application, count):
    ids = [uuid.uuid4() for _ in range(count)]
    bulk.insert([bulk.row(Receipt, id=each, application_id=application.pk) for each in ids[::2]])
    assert bulk.present(Receipt, ids) == set(ids[::2]) == {r.pk for r in Receipt.objects.all()}
