"""Each outline's public pages, generated from its declaration."""
