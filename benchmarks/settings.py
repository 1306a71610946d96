"""The project's settings, with the baseline's view added."""

from appraisal.settings import *  # noqa: F403
from appraisal.settings import ALLOWED_HOSTS

ROOT_URLCONF = "benchmarks.baseline"
ALLOWED_HOSTS = [*ALLOWED_HOSTS, "testserver"]
# Nothing that is measured hashes a password. The row for signing restores the cost of scrypt.
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
SIGNING_SCRYPT_COST = 2**8
