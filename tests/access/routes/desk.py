from tests.access.walk import EVERYONE, USERS, Route

ROUTES = [Route("station:home", EVERYONE), Route("station:applications", USERS)]
