"""The mechanism, and its index in docs/extending.md."""

import re
from pathlib import Path

from django.conf import settings

from appraisal.hooks import Hook

GUIDE = Path(settings.BASE_DIR, "docs", "extending.md").read_text("utf-8")


def test_parts_stand_by_their_order_and_then_as_they_came():
    hook = Hook()
    hook.add("late", order=90)
    hook.add("first", "second")
    hook.add("early", order=10)
    hook.add("third")
    assert hook == ["early", "first", "second", "third", "late"]


def test_a_function_keeps_its_own_order_in_each_hook_and_none_is_no_answer():
    one, other = Hook(), Hook()

    @one
    @other
    def half(number):
        return number // 2 if number % 2 == 0 else None

    @one(order=10)
    @other(order=90)
    def negative(number):
        return -number

    assert (one.of(4), other.of(4), one.of(3), one.of(0)) == ([-4, 2], [2, -4], [-3], [0, 0])
    assert (half(4), negative(4)) == (2, -4)


def test_the_index_lists_every_hook_and_signal_once(hooks):
    index = GUIDE[GUIDE.index("## The index") : GUIDE.index("## Moves")]
    listed, module = [], ""
    for in_module, name in re.findall(r"^\| (?:`([\w.]+)` )?\| `(\w+)` \|", index, re.M):
        module = in_module or module
        listed.append(f"{module}.{name}")
    assert [names for _hook, names in hooks if not names & set(listed)] == []
    assert len(listed) == len(hooks)


def test_the_guide_quotes_the_app_that_is_tested():
    source = (Path(__file__).parent / "briefing" / "receivers.py").read_text()
    assert f"```python\n# briefing/receivers.py\n{source}```" in GUIDE
