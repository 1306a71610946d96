"""Stands between the web server and Django, so that no thread ever waits for a client."""
