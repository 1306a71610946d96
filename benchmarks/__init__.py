"""Speed and memory, each beside a baseline from the same run. `benchmarks/run` is the command.

A row is a module in `rows/`, named in `ROWS`, whose `measure()` yields `Figure`s. It runs in a
process of its own with Django set up on an empty, migrated installation: on SQLite, or on
PostgreSQL where `ROWS` says so.
"""

ROWS = {
    "pages": "sqlite",
    "report": "sqlite",
    "signing": "sqlite",
    "lists": "postgresql",
    "exports": "sqlite",
    "growth": "sqlite",
    "syncing": "postgresql",
    "stalling": "sqlite",
    "workers": "postgresql",
    "memory": "sqlite",
    "decoding": "sqlite",
    "tablet": "sqlite",
    "field_day": "sqlite",
}
