from tests.access.walk import EVERYONE, Route

ROUTES = [Route("station:home", EVERYONE)]
