"""The station's memory: a hash-chained log of events, and every change to every value."""
