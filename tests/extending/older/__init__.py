"""A made-up app that plugs in by each means that release 0.1.0 had. Do not modernise it."""
