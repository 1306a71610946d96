"""A failure never vanishes: whatever lifts one takes a reason, and stays on record."""
