"""For real processes under test: the project's settings, with passwords that hash quickly."""

from appraisal.settings import *  # noqa: F403
from tests.support import garbage

garbage.collect_seldom()

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
SIGNING_KEY_BITS = 2048
SIGNING_SCRYPT_COST = 2**8
