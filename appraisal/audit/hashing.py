"""One way to turn data into a digest, which a trip through either database does not change."""

import hashlib
import json
from datetime import UTC, datetime
from typing import IO, Any

from django.core.serializers.json import DjangoJSONEncoder


def plain(data: Any) -> Any:
    """Return `data` as plain JSON. Floats become text, since PostgreSQL respells them."""
    if data is None or type(data) in (str, bool):
        return data
    if type(data) is list:
        return [plain(each) for each in data]
    return json.loads(json.dumps(data, cls=DjangoJSONEncoder), parse_float=str)


def digest(data: Any) -> str:
    """SHA-256 of plain JSON data, whatever the order of its keys."""
    text = json.dumps(data, sort_keys=True, separators=(",", ":"))
    return hashlib.sha256(text.encode()).hexdigest()


def instant(moment: datetime | None) -> str | None:
    return moment.astimezone(UTC).isoformat(timespec="microseconds") if moment else None


def digest_of_file(file: IO[bytes]) -> str:
    """Its SHA-256 in hex. It asks only for `read`, which `hashlib.file_digest` does not."""
    found = hashlib.sha256()
    while chunk := file.read(2**16):
        found.update(chunk)
    return found.hexdigest()
