"""Lists as spreadsheets: short ones at once, long ones from the worker."""
