"""The append-only record: entries for values, chained events for everything."""
