"""The entry point of `manage.py` and of the installed `appraisal` command."""

import gc
import os
import sys

from django.core.management import execute_from_command_line

from appraisal import console, datadir

STATELESS_COMMANDS = {
    "judge",
    "verify_report",
    "read_spec",
    "help",
    "--help",
    "-h",
    "version",
    "--version",
}
# The demo never touches a real station's database, queue, files or keys.
SHARED_STATE = ("DATABASE_URL", "REDIS_URL", "APPRAISAL_S3_BUCKET", "APPRAISAL_SECRET_KEY")


def main() -> None:
    # What a command loads it keeps, so frequent searches for garbage only slow its start.
    gc.set_threshold(50_000)
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "appraisal.settings")
    command, *options = sys.argv[1:] or ["help"]
    console.prepare(prints_data=command == "dumpdata")
    # Settings are read once, so the demo's folder has to be chosen before Django starts.
    if command == "serve" and "--demo" in options:
        os.environ["APPRAISAL_DATA_DIR"] = str(datadir.locate() / "demo")
        for name in SHARED_STATE:
            os.environ.pop(name, None)
    if command not in STATELESS_COMMANDS:
        try:
            datadir.prepare()
        except OSError as error:
            sys.exit(
                f"Cannot use {datadir.locate()} as the data folder: {error.strerror}. "
                "Set APPRAISAL_DATA_DIR to a folder that you can write to."
            )
    try:
        execute_from_command_line(sys.argv)
        sys.stdout.flush()
    except BrokenPipeError:  # Its reader, such as `head`, has had enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(141)
