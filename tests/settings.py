"""The project's settings, on a throw-away data folder."""

import os
import tempfile

os.environ["APPRAISAL_DATA_DIR"] = tempfile.mkdtemp(prefix="appraisal-test-")
os.environ["APPRAISAL_SECRET_KEY"] = "only-for-tests"

from appraisal.settings import *  # noqa: F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
