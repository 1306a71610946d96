"""Read a whole backup, without a database, and say what it holds."""

import gzip
import json
import zlib
from pathlib import Path
from typing import Any

from appraisal.errors import Refused

from . import container, damage, tables

FORMAT = 1


def check(path: Path, passphrase: str | None) -> dict[str, Any]:
    """What the backup says of itself, and under "damage" what it lacks.

    Raises Refused for one that cannot be restored at all.
    """
    stated, survey, is_legible = b"", damage.Survey(), True
    for name, content in container.members(path, passphrase):
        if not container.is_safe(name):
            raise Refused(container.DAMAGED)
        if name == container.FIRST:
            stated = content.read()
        try:
            survey.read(name, content)
        except (ValueError, TypeError, KeyError, EOFError, zlib.error, gzip.BadGzipFile):
            is_legible = False  # The digest at the end, or the format, will say why.
    about = json.loads(stated)
    if about["format"] > FORMAT:
        raise Refused("A newer version made this backup. Upgrade first.")
    about["migrations"] = [tuple(key) for key in about["migrations"]]
    tables.check_known(about["migrations"])
    if not is_legible:
        raise Refused(container.DAMAGED)
    return about | {"damage": survey.damage()}
