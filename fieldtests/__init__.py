"""What inspectors record, and the verdict computed from it."""
