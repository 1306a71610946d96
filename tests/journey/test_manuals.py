"""The manuals name controls in bold. Each must be called that on the pages."""

import re

import polib
import pytest

from tests.support.servers import ROOT


@pytest.fixture(scope="module")
def catalogue():
    return polib.pofile(ROOT / "locale/zh_Hans/LC_MESSAGES/django.po")


@pytest.mark.parametrize("role", ["manufacturer", "inspector", "administrator"])
@pytest.mark.parametrize(("suffix", "side"), [(".md", "msgid"), (".zh.md", "msgstr")])
def test_a_manual_uses_the_pages_own_words_and_its_links_lead_somewhere(
    catalogue, role, suffix, side
):
    manual = ROOT / "docs" / "manuals" / f"{role}{suffix}"
    text = manual.read_text(encoding="utf-8")
    named = {" ".join(words.split()) for words in re.findall(r"\*\*([^*]+)\*\*", text)}
    assert named and named - {getattr(entry, side) for entry in catalogue} == set()
    links = re.findall(r"\]\(([^)]+)\)", text)
    assert [link for link in links if not (manual.parent / link).exists()] == []
