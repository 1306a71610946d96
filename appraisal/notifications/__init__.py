"""Tells people what concerns them, in the application and by e-mail."""
