"""Whether the installation is in good order: `manage.py doctor`, and its page."""
