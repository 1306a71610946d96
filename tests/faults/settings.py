from tests.support.quick_settings import *  # noqa: F403
from tests.support.quick_settings import INSTALLED_APPS

INSTALLED_APPS = [*INSTALLED_APPS, "tests.faults.gates.GatesConfig"]
JOB_LEASE_SECONDS = 5
