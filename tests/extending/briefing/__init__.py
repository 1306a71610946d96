"""A made-up app that plugs in. docs/extending.md quotes it."""
