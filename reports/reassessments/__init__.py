"""Issued reports that corrected rules would judge differently, and what was decided of them."""
