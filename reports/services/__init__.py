"""Each change to a report or a key, as one function that checks, locks and audits it."""
