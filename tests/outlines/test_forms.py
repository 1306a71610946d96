import pytest
from django.http import QueryDict

from outlines import registry
from outlines.forms import SlotsForm, clean_value

from .support import example

SLOTS = registry.get("mulberry").slots
VOTES = "innovation.votes"


@pytest.mark.parametrize("key", [each.key for each in registry.newest()])
def test_what_a_widget_shows_reads_back_as_the_stored_value(key):
    record = example(key)
    form = SlotsForm(record.outline.slots.values(), record.values)
    for path, stored in record.values.items():
        assert clean_value(record.outline.slots[path].field, form.initial[path]) == stored


@pytest.mark.parametrize(
    ("path", "typed", "code"),
    [
        ("spec.rows", "2.5", "impossible"),
        ("spec.rows", "/", "slash"),
        ("spec.total_power_kw", "100马力", "horsepower"),
        ("readings.ear_noise.levels_db", "1 2 3 4", "impossible"),
    ],
)
def test_a_bad_value_is_refused_at_its_field_and_the_rest_is_kept(path, typed, code):
    form = SlotsForm(
        [SLOTS[path], SLOTS["spec.header_width_m"]],
        {},
        {path: typed, "spec.header_width_m": "1200㎜"},
    )
    assert form.has_error(path, code)
    assert form.values() == {"spec.header_width_m": "1.2"}
    assert f'value="{typed}"' in str(form[path])


@pytest.mark.parametrize(
    ("query", "stored"),
    [
        ("", None),
        (f"{VOTES}.none=on", []),
        (
            f"{VOTES}.0.expert=&{VOTES}.2.expert=<b>&{VOTES}.2.in_favour=false",
            [{"expert": "<b>", "in_favour": False}],
        ),
    ],
)
def test_a_table_tells_blank_from_none(query, stored):
    form = SlotsForm([SLOTS[VOTES]], {}, QueryDict(query))
    assert form.is_valid()
    assert form.values() == {VOTES: stored}
    assert "<b>" not in str(form[VOTES])
