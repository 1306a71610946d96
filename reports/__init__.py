"""The report: approval, rendering, signing and the archive."""
