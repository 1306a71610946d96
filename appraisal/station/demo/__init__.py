"""A made-up station, filled through the same services that the pages call."""
