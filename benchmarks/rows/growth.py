"""Backup and `verify_audit` on five appraisals with their readings and verdicts, then on fifty."""

from collections.abc import Iterator

from django.conf import settings
from django.db import transaction

from benchmarks.measuring import Figure
from benchmarks.processes import cost_of, growth
from tests.support import stock

FEW = 5


def measure() -> Iterator[Figure]:
    commands = {
        "Backup": f"call_command('backup', {str(settings.DATA_DIR / 'backup')!r})",
        "`verify_audit`": "call_command('verify_audit')",
    }
    costs = []
    for more in (FEW, 9 * FEW):
        with transaction.atomic():
            for _ in range(more):
                stock.journey("hand_in")
        costs.append({name: cost_of(code) for name, code in commands.items()})
    for name in commands:
        yield growth(f"{name} at {10 * FEW} appraisals", costs[0][name], costs[1][name])
