from tests.support.quick_settings import *  # noqa: F403

ROOT_URLCONF = "tests.faults.transfers"
MAX_REQUEST_MEGABYTES = 30
