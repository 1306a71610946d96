"""Output that any console can take, such as the GBK one of a Chinese Windows."""

import codecs
import io
import json
import os
import re
import sys
import unicodedata

HANDLER = "appraisal-spell-out"
RAISED = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ]+")
STAND_INS = str.maketrans(
    {"−": "-", "‑": "-", "–": "-", "•": "*", "✓": "(v)", "✗": "(x)", "☑": "[v]", "☒": "[x]"}
    | {"☐": "[ ]", "≥": ">=", "≤": "<=", "\N{NO-BREAK SPACE}": " "}
    | {chr(ord("₀") + digit): f"_{digit}" for digit in range(10)}
)


def prepare(*, prints_data: bool = False) -> None:
    """From here on, no character makes printing fail, in this process or in one that it starts.

    Data is read by programs, so it is UTF-8 and nothing in it is spelt out.
    """
    codecs.register_error(HANDLER, _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            encoding = "utf-8" if prints_data and stream is sys.stdout else None
            stream.reconfigure(encoding=encoding, errors=HANDLER)
    # Another Python does not know the handler.
    chosen = os.environ.get("PYTHONIOENCODING", "").partition(":")[0]
    os.environ["PYTHONIOENCODING"] = f"{chosen}:backslashreplace"


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    """`m²` becomes `m^2`, never `m2`: a figure must not read as another. The rest is escaped."""
    if not isinstance(error, UnicodeEncodeError):
        raise error
    if power := RAISED.match(error.object, error.start):
        return "^" + unicodedata.normalize("NFKC", power[0]).translate(STAND_INS), power.end()
    plain = error.object[error.start].translate(STAND_INS)
    return json.dumps(plain)[1:-1], error.start + 1
