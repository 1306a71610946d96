"""The other outlines' whole records, typed with no network. Mulberry's is in test_offline.py."""

import pytest
from playwright.sync_api import expect

from outlines import registry
from tests.fieldtests.readings import stored
from tests.support import applications, people

pytestmark = pytest.mark.offline


@pytest.fixture(params=["caragana", "millet", "orchard"])
def application(request, inspector):
    people.station()
    return applications.application("testing", request.param)


def test_every_procedure_is_entered_and_judged_offline(tablet, application):
    example = registry.examples(application.outline_key).passing()
    typed = {path: value for path, value in example.values.items() if not path.startswith("spec.")}
    tablet.take_offline().set_offline()
    for procedure in example.outline.pages:
        if slots := [slot for slot in procedure.slots if slot.path in typed]:
            tablet.open(procedure.key).enter(slots, typed)
            tablet.save()
            expect(tablet.page.locator("#provisional")).to_be_visible()
            wrong = "#provisional :is(.status-fail, .status-invalid, .status-missing)"
            assert tablet.page.locator(wrong).count() == 0, procedure.key
    assert stored(application) == {}

    tablet.waits(len(typed)).set_offline(False).sync()
    assert stored(application) == typed
