"""What a script imports, so that a page can ask for all of it at once."""

import posixpath
import re
from functools import cache
from pathlib import Path

from django.conf import settings

IMPORT = re.compile(r'^import [^"]*"(\.[^"]+)";$', re.MULTILINE)


@cache
def needed_by(script: str) -> list[str]:
    """The static paths of the script and of every module that it loads before it runs."""
    found = [script]
    for path in found:
        source = (Path(settings.BASE_DIR) / "static" / path).read_text(encoding="utf-8")
        for name in IMPORT.findall(source):
            imported = posixpath.normpath(posixpath.join(posixpath.dirname(path), name))
            if imported not in found:
                found.append(imported)
    return found
