"""After issue: the manufacturer's confirmation or objection, corrections and withdrawal."""
