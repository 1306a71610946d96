"""Parts the model's code from the product's name, which share the first row of a spec table."""

import re

from ..rules.labels import Label
from .lines import Unclear

_LETTER = "A-Za-z0-9Ａ-Ｚａ-ｚ０-９Ⅰ-Ⅻ"
_WORD = rf"[{_LETTER}](?:[{_LETTER}.．/×*+\-－‐‑–—]|[(（][{_LETTER}.\-]+[)）])*"
_CAPTION = re.compile(r"(?:产品)?\s*(型\s*号|名\s*称)\s*[:：]|\b(model|name)\s*:", re.IGNORECASE)
_AROUND = " \t\n\u3000,，;；、/／:：-—"
LONGEST = 300

UNCLEAR = Label(
    "无法分清型号和名称。请写成“型号：…… 名称：……”。",
    "The model cannot be told from the name. Write “Model: … Name: …”.",
)


def split(text: str) -> tuple[str, str]:
    """The model and the name in "4SSZ-2型自走式割铺机". Either may be blank. Raises Unclear."""
    if len(text) > LONGEST:
        raise Unclear(UNCLEAR)
    if captions := list(_CAPTION.finditer(text)):
        return _captioned(text, captions)
    # Beside Chinese, all the Latin words are the code's: 3WZ-300 Pro.
    is_chinese = re.search("[\u4e00-\u9fff]", text)
    pattern = rf"{_WORD}(?:[ \u3000]+[\-－–—]?[ ]*{_WORD})*" if is_chinese else _WORD
    codes = [found for found in re.finditer(pattern, text) if _is_code(found[0])]
    if len(codes) > 1 or (not codes and re.search(r"\d", text)):
        raise Unclear(UNCLEAR)
    if not codes:
        return "", text
    before, after = text[: codes[0].start()], text[codes[0].end() :]
    after = re.sub(r"^\s*型", "", after)
    if before.rstrip().endswith(("(", "（")) and after.lstrip().startswith((")", "）")):
        before, after = before.rstrip()[:-1], after.lstrip()[1:]
    name = ("" if is_chinese else " ").join([before.strip(_AROUND), after.strip(_AROUND)])
    return codes[0][0].strip(_AROUND), re.sub(r"^[(（]([^()（）]*)[)）]$", r"\1", name.strip())


def _is_code(word: str) -> bool:
    return any(c.isdigit() for c in word) and any(c.isalpha() for c in word)


def _captioned(text: str, captions: list[re.Match[str]]) -> tuple[str, str]:
    parts = {}
    ends = [each.start() for each in captions[1:]] + [len(text)]
    for caption, end in zip(captions, ends, strict=True):
        is_model = re.search("号|model", caption[0].lower()) is not None
        parts[is_model] = text[caption.end() : end].strip(_AROUND)
    if len(parts) < len(captions) or text[: captions[0].start()].strip():
        raise Unclear(UNCLEAR)
    return parts.get(True, ""), parts.get(False, "")
