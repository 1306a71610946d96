"""The `__main__` of an archive of rules. It reads one JSON object, and prints another.

{"record": …} gives {"judged": …}, which is null if the record is refused.
{} gives the digest of each edition's rules.
"""

import json
import sys
import zipfile
from typing import Any


def set_up(archive: str, libraries: str) -> None:
    sys.path.append(libraries)
    import django
    from django.conf import settings

    with zipfile.ZipFile(archive) as sources:
        folders = [n.rpartition("/")[0] for n in sources.namelist() if n.endswith("/editions.py")]
    apps = ["outlines", *(folder.replace("/", ".") for folder in folders)]
    settings.configure(INSTALLED_APPS=apps, USE_I18N=False)
    django.setup()


def answer(question: dict[str, Any]) -> dict[str, Any]:
    from outlines import registry
    from outlines.rules.fingerprint import fingerprint
    from outlines.rules.judging import judge
    from outlines.rules.reading import BadRecord

    if "record" not in question:
        return {f"{o.key} {o.edition}": fingerprint(o) for o in registry.every_edition()}
    try:
        record = registry.read_record(question["record"])
    except BadRecord:
        return {"judged": None}
    return {"judged": judge(record).to_json()}


if __name__ == "__main__":
    set_up(*sys.argv)
    json.dump(answer(json.load(sys.stdin)), sys.stdout)
