"""The manuals and the pages on daily work name controls in bold. Each must be called that."""

import re

import polib
import pytest

from tests.support.servers import ROOT

MANUALS = ["manuals/manufacturer", "manuals/inspector", "manuals/administrator"]
DAILY_WORK = [
    "accounts",
    "after-issue",
    "applications",
    "audit",
    "desk",
    "evidence",
    "imports",
    "instruments",
    "offline",
    "outline-pages",
    "recording",
    "reports",
]


@pytest.fixture(scope="module")
def catalogue():
    return polib.pofile(ROOT / "locale/zh_Hans/LC_MESSAGES/django.po")


@pytest.mark.parametrize("name", MANUALS + DAILY_WORK)
@pytest.mark.parametrize(("suffix", "side"), [(".md", "msgid"), (".zh.md", "msgstr")])
def test_a_manual_uses_the_pages_own_words(catalogue, name, suffix, side):
    manual = ROOT / "docs" / f"{name}{suffix}"
    text = manual.read_text(encoding="utf-8")
    named = {" ".join(words.split()) for words in re.findall(r"\*\*([^*]+)\*\*", text)}
    assert named or name not in MANUALS
    assert named - {getattr(entry, side) for entry in catalogue} == set()
