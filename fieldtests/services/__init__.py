"""One function owns each change to what the inspectors recorded."""
