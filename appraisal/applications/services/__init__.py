"""Each change to an application, as one function that checks, locks and audits it."""
