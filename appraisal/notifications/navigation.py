from django.utils.translation import gettext_lazy as _

from appraisal.accounts.models import User
from appraisal.accounts.navigation import Link, links

MOST_COUNTED = 99


def unread(user: User) -> str:
    count = user.notifications.filter(read_at=None).order_by()[: MOST_COUNTED + 1].count()
    return f"{MOST_COUNTED}+" if count > MOST_COUNTED else str(count or "")


LINKS = [Link(_("Notifications"), "notifications:index", menu="corner", count=unread)]
links.add(*LINKS)
