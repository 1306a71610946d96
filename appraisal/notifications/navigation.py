from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from appraisal.accounts.models import User
from appraisal.accounts.navigation import Link, links
from appraisal.notifications.models import Notification
from appraisal.prepared import prepared

MOST_COUNTED = 99


@prepared
def _unread(user: int) -> QuerySet[Notification, int]:
    found = Notification.objects.filter(user=user, read_at=None).order_by()
    return found.values_list("pk", flat=True)[: MOST_COUNTED + 1]


def unread(user: User) -> str:
    count = len(_unread(user.pk))
    return f"{MOST_COUNTED}+" if count > MOST_COUNTED else str(count or "")


LINKS = [Link(_("Notifications"), "notifications:index", menu="corner", count=unread)]
links.add(*LINKS)
