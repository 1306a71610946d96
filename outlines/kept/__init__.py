"""The rules as each version released them, to tell a corrected report from a forged one.

Each ZIP here holds the sources that judged in one version; `scripts/keep_rules.py` writes it.
It runs in a process of its own, since its modules have the same names as today's.
"""

import json
import logging
import re
import subprocess
import sys
import zipfile
from functools import cache
from pathlib import Path
from typing import Any

import django

FOLDER = Path(__file__).parent
INDEX = "digests.json"
SECONDS = 60

logger = logging.getLogger(__name__)


class NotAtHand(Exception):
    """These rules are not kept, or could not be run."""


def name(key: str, edition: str) -> str:
    return f"{key} {edition}"


@cache
def archives() -> dict[tuple[str, str], Path]:
    """By an edition's `name` and the digest of its rules. The newest version that had them."""
    found: dict[tuple[str, str], Path] = {}
    for path in sorted(FOLDER.glob("*.zip"), key=_version):
        try:
            with zipfile.ZipFile(path) as archive:
                found |= dict.fromkeys(json.loads(archive.read(INDEX)).items(), path)
        except (OSError, KeyError, ValueError, zipfile.BadZipFile):
            logger.exception("The kept rules in %s cannot be read", path)
    return found


def _version(path: Path) -> list[int]:
    return [int(part) for part in re.findall(r"\d+", path.stem)]


def judge(key: str, edition: str, rules: str, record: Any) -> dict[str, Any] | None:
    """A record's judgement under past rules, as JSON. None if those rules refuse the record."""
    archive = archives().get((name(key, edition), rules))
    if archive is None:
        raise NotAtHand
    return ask(archive, {"record": record})["judged"]


def ask(archive: Path, question: dict[str, Any]) -> dict[str, Any]:
    """`main` describes the question and the answer."""
    libraries = Path(django.__file__).parents[1]
    command = [sys.executable, "-I", "-B", str(archive), str(libraries)]
    try:
        done = subprocess.run(
            command,
            input=json.dumps(question).encode(),
            capture_output=True,
            timeout=SECONDS,
            check=True,
        )
        return json.loads(done.stdout)
    except (OSError, ValueError, subprocess.SubprocessError) as error:
        said = getattr(error, "stderr", None) or b""
        logger.error("%s did not run: %s %s", archive.name, error, said.decode(errors="replace"))
        raise NotAtHand from error
