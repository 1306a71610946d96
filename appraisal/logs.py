"""Log lines for people or, as JSON, for a collector. Neither kind carries a secret."""

import json
import logging
import re
from datetime import UTC, datetime
from typing import Any

HIDDEN = "[hidden]"
URL_PASSWORD = re.compile(r"(?<=://)([^/:@\s]*):[^@\s]+@")
# One-time links, verification codes and API tokens are long random parts of a path.
PATH_TOKEN = re.compile(r"(?<=/)[\w:.=%-]{20,}(?=[/?\s]|$)")
FIELDS = ("method", "route", "status", "milliseconds", "user")


def message_of(record: logging.LogRecord) -> str:
    """Django's own lines quote the request's path; ours name only its route."""
    message = record.getMessage()
    return (
        PATH_TOKEN.sub(HIDDEN, message) if record.name.startswith(("django", "axes")) else message
    )


def without_passwords(text: str) -> str:
    return URL_PASSWORD.sub(rf"\1:{HIDDEN}@", text)


class TextFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        message = message_of(record).replace("\n", "\\n")
        line = f"{self.formatTime(record)} {record.levelname} {record.name}: {message}"
        if record.exc_info:
            line += "\n" + self.formatException(record.exc_info)
        return without_passwords(line)


class JsonFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        line: dict[str, Any] = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname,
            "logger": record.name,
            "message": without_passwords(message_of(record)),
        }
        line |= {name: getattr(record, name) for name in FIELDS if hasattr(record, name)}
        if record.exc_info:
            line["exception"] = without_passwords(self.formatException(record.exc_info))
        return json.dumps(line, default=str)  # Escaped, so that it is JSON in any encoding.


def configuration(*, as_json: bool, level: str) -> dict[str, Any]:
    return {
        "version": 1,
        "disable_existing_loggers": False,
        "formatters": {"line": {"()": JsonFormatter if as_json else TextFormatter}},
        "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "line"}},
        "root": {"handlers": ["stderr"], "level": "WARNING"},
        "loggers": {
            "appraisal": {"level": level},
            "django": {"handlers": [], "level": "WARNING"},
            "django.request": {"level": "ERROR"},  # A 404 is no news.
        },
    }
