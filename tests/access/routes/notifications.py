from appraisal.notifications.send import notify
from tests.access.walk import OWNER, USERS, Route
from tests.support import people


def notification():
    owner = people.manufacturer()
    notify([owner], "Something has happened.", "/")
    return [owner.notifications.first().pk]


ROUTES = [
    Route("notifications:index", USERS),
    Route("notifications:follow", OWNER, notification),
    Route("notifications:mark_read", USERS, notification),
]
