from tests.access.walk import EVERYONE, STAFF, USERS, Route

ROUTES = [
    Route("station:home", EVERYONE),
    Route("station:applications", USERS),
    Route("station:statistics", STAFF),
]
