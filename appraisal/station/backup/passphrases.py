"""A backup's passphrase is never an argument, which any user of the computer could read."""

import os
import sys
from getpass import getpass

from appraisal.errors import Refused

VARIABLE = "APPRAISAL_BACKUP_PASSPHRASE"
SHORTEST = 12


def given() -> str:
    return os.environ.get(VARIABLE, "")


def existing() -> str:
    return given() or _ask("The backup's passphrase: ")


def new() -> str:
    passphrase = given() or _ask("A passphrase for the backup: ")
    if len(passphrase) < SHORTEST:
        raise Refused(f"The passphrase must have at least {SHORTEST} characters.")
    if not given() and _ask("The same again: ") != passphrase:
        raise Refused("The two passphrases differ.")
    return passphrase


def chosen(encrypt: bool) -> str | None:
    """For a new backup, which is encrypted whenever the variable is set."""
    return new() if encrypt or given() else None


def _ask(prompt: str) -> str:
    if not sys.stdin.isatty():
        raise Refused(f"A passphrase is needed. Set {VARIABLE}, or run this in a terminal.")
    return getpass(prompt)
