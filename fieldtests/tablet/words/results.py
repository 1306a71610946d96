"""The results beside the readings."""

from django.utils.translation import gettext as _


def words() -> dict[str, str]:
    return {
        "provisional": _("provisional"),
        "withheld": _("Pass or fail is shown once a test's readings are complete and saved."),
        "attempt": _("Attempt %(number)s"),
        "chart": _("%(name)s: each reading against the limit"),
    }
