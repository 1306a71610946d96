"""The station's cases, whose results come from a separate exact calculation."""

from fractions import Fraction

import pytest

from outlines import registry
from outlines.rules import Date, Number, Range, Series, Size, Text
from outlines.rules.judging import judge
from outlines.rules.kinds import SLASH
from outlines.rules.typed import Unreadable, fold

from .support import cases, outline_cases


@pytest.mark.parametrize(
    "case", outline_cases(), ids=lambda case: f"{case['record']['outline']}: {case['name']}"
)
def test_case(case):
    results = judge(registry.read_record(case["record"])).to_json()["results"]
    for key, expected in case["expect"].items():
        assert results[key]["status"] == expected["status"], key
        if "value" not in expected:
            continue
        if expected["value"].isalpha():
            assert results[key]["value"] == expected["value"]
        else:
            wanted = Fraction(expected["value"])
            assert abs(Fraction(results[key]["value"]) - wanted) <= wanted / 10**11, key


def kind_for(case):
    number = Number(case["unit"])
    kinds = {"size": Size(number), "range": Range(number), "series": Series(number)}
    return (kinds | {"number": number, "text": Text(), "date": Date()})[case["kind"]]


@pytest.mark.parametrize("case", cases("typed-values"), ids=lambda case: case["typed"])
def test_typed_value(case):
    kind = kind_for(case)
    if "refused" in case:
        with pytest.raises(Unreadable):
            kind.clean(case["typed"])
    elif "equals" in case:
        assert fold(kind.clean(case["typed"])) == fold(case["equals"])
    else:
        assert kind.clean(case["typed"]) == (SLASH if "not_applicable" in case else case["value"])


@pytest.mark.parametrize(
    ("typed", "value"),
    [("+  3.25 mm", "3.25"), ("+0003.250", "3.25"), ("-  0.5cm", "-5"), ("ST,GS,+  1.2 m", "1200")],
)
def test_a_gauges_reading_is_read_alone_and_in_a_series(typed, value):
    number = Number("mm", least=None)
    assert number.clean(typed) == value
    assert Series(number).clean(f"{typed}\r\n{typed}\r\n") == [value, value]


@pytest.mark.parametrize("typed", ["US,GS,+  1.2 m", "95 + 3", "95 - 102"])
def test_an_unsteady_reading_and_a_sum_are_no_series(typed):
    with pytest.raises(Unreadable):
        Series(Number("mm")).clean(typed)


@pytest.mark.parametrize(
    "typed",
    [
        *("1,200", "0,17", "92,9 mm", "1,200.5", "92,9 93,2", "1,050,900"),
        *("1，23", "１，２３", "1，200", "92，9 mm", "91 92，9 93", "92，9、93，2"),
    ],
)
def test_a_comma_that_may_be_inside_a_number_does_not_split_a_series(typed):
    with pytest.raises(Unreadable, match="unclear comma"):
        Series(Number("mm")).clean(typed)


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("92.5,93", ["92.5", "93"]),
        ("92,93.5", ["92", "93.5"]),
        ("92, 93", ["92", "93"]),
        ("92， 93", ["92", "93"]),
        ("600，750", ["600", "750"]),
        ("7，8，9", ["7", "8", "9"]),
    ],
)
def test_a_comma_that_can_only_part_two_readings_does(typed, value):
    assert Series(Number("mm")).clean(typed) == value


def test_text_that_is_too_long_is_told_its_limit():
    with pytest.raises(Unreadable, match="has more than 5 characters"):
        Text(5).clean("123456")
