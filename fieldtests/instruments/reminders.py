"""What falls due, on the administrators' home page."""

from collections import Counter
from collections.abc import Iterator

from django.urls import reverse
from django.utils.translation import gettext as _

from appraisal.accounts.models import User
from appraisal.notifications.alerts import alert

from . import register
from .models import NOTICE, Standing


@alert
def reminders(user: User) -> Iterator[tuple[str, str]]:
    if not user.is_administrator:
        return
    counts = Counter(each.standing for each in register.current().values())
    due = reverse("instruments:index", query={"due": "1"})
    if not counts:
        sentence = _("Register the station's instruments: no test can be handed in without them.")
        yield sentence, reverse("instruments:add")
    if count := counts[Standing.EXPIRED]:
        yield _("Instruments out of calibration: %(count)s.") % {"count": count}, due
    if count := counts[Standing.DUE]:
        sentence = _("Instruments due for calibration within %(days)s days: %(count)s.")
        yield sentence % {"count": count, "days": NOTICE.days}, due
