"""The short cuts in judging change no answer."""

import random
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from itertools import product
from threading import Event

import pytest

from outlines.rules import Field, Label, Number, Text, applying
from outlines.rules.arithmetic import add_up, fixed, marked, mean_of, minus
from outlines.rules.expressions import Apply, Const, Expr, Values
from outlines.rules.functions import filled, matches, near
from outlines.rules.gaps import Gap
from outlines.rules.typed import Unreadable

GAPS = [Gap(("a",)), Gap(("b",), absent=True), Gap(impossible=Label("no"))]
NUMBERS = [Fraction(0), Fraction(7, 2), Fraction(-3)]


class Given(Expr):
    def __init__(self, value, depth=0):
        self.value, self.depth = value, depth

    def compute(self, values):
        return self.value


def agrees_with_the_general_way(formula):
    general = applying.general(formula.operation, [e.get for e in formula.operands], formula.depth)
    return Values({}).of(formula) == general(Values({}))


def shapes_of(values, rng):
    """Single values, lists and lists of lists: some uneven, and some that are one gap."""

    def some(depth):
        if not depth or rng.random() < 0.1:
            return rng.choice(GAPS if depth else values + GAPS)
        return [some(depth - 1) for _ in range(rng.choice([0, 2, 2, 2, 3]))]

    lists = [Given(some(depth), depth) for depth in (1, 2) for _ in range(12)]
    return [*map(Given, values + GAPS), *lists]


@pytest.mark.parametrize("name", ["subtract", "divide", "percent", "le", "eq", "otherwise"])
def test_arithmetic_on_any_shapes_agrees_with_the_general_way(name):
    operands = shapes_of(NUMBERS, random.Random(name))
    for a, b in product(operands, repeat=2):
        assert agrees_with_the_general_way(Apply(name, a, b)), (a.value, b.value)


def test_logic_agrees_with_the_general_way():
    certain = [Const(True), Const(False), filled(Const(1)), filled(Given(GAPS[0]))]
    for a, b in product(shapes_of([True, False], random.Random(1)) + certain, repeat=2):
        assert all(map(agrees_with_the_general_way, [~a, a & b, a | b, a & ~b]))


def test_whole_number_arithmetic_is_that_of_fractions():
    rng = random.Random(2)
    for _ in range(300):
        x, y, z = (Fraction(rng.randint(-90, 90), rng.choice([1, 3, 4, 10])) for _ in range(3))
        assert minus(x, y) == x - y
        assert (add_up([x, y, z]), mean_of([x, y, z])) == (x + y + z, (x + y + z) / 3)
        assert Values({}).of(Const(x) <= y) is (x <= y)
        assert Values({}).of(matches(Const(x), Const(y), 50)) is (abs(x - y) <= abs(y) / 2)


@pytest.mark.parametrize(
    ("found", "is_near"), [("1.99", False), ("2", True), ("-50", True), ("50.01", False)]
)
def test_five_times_off_either_way_is_still_near(found, is_near):
    assert Values({}).of(near(Const(Fraction(found)), Const(10), 5)) is is_near


def test_rounding_in_whole_numbers_is_that_of_fractions():
    for above, places in product(range(-260, 260), (0, 1, 2)):
        x = Fraction(above, 200)
        assert Fraction(fixed(x, places)) == round(x, places)
        assert marked(x, places, [x]).endswith(")") == (round(x, places) != x)


@pytest.mark.parametrize(
    ("typed", "kept"), [("a b", "a b"), ("a ", "a"), ("甲\u3000", "甲"), ("a\tb", "a b")]
)
def test_text_that_begins_plainly_is_still_tidied_and_limited(typed, kept):
    assert Text(3).parse(typed) == kept
    with pytest.raises(Unreadable):
        Text(3).parse(typed + "long")


def test_an_outlines_own_kind_of_field_computes_in_its_own_way():
    class Doubled(Field):
        def compute(self, values):
            return 2 * super().compute(values)

    field = Doubled("x", Label("x"), Number())
    assert Values({"x": Fraction(4)}).of(field + 1) == 9


def test_a_formulas_first_use_does_not_hold_up_another_thread():
    begun, judged = Event(), Event()

    class Slow(Expr):
        def _as_step(self):
            begun.set()
            was_judged = judged.wait(30)
            return lambda values: was_judged

    with ThreadPoolExecutor() as threads:
        waiting = threads.submit(Values({}).of, ~Slow())
        begun.wait(30)
        assert Values({}).of(Given(Fraction(1)) + 1) == 2
        judged.set()
        assert waiting.result() is False
