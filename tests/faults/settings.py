from tests.support.quick_settings import *  # noqa: F403
from tests.support.quick_settings import INSTALLED_APPS, MIDDLEWARE

INSTALLED_APPS = [*INSTALLED_APPS, "tests.faults.gates.GatesConfig"]
MIDDLEWARE = ["tests.faults.commands.middleware", *MIDDLEWARE]
JOB_LEASE_SECONDS = 5
