"""The error that a service raises when the station's rules forbid a step."""


class Refused(Exception):
    """Carries a translated sentence for the acting user. Nothing was changed."""
