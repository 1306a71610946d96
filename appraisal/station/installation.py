"""Bring a data folder and its database up to this version."""

from django.core.management import call_command

from reports.keys import ensure_keys


def prepare() -> None:
    """Safe to repeat: it runs at every start."""
    call_command("migrate", interactive=False, verbosity=0)
    ensure_keys()
