"""The project's settings, on a throw-away data folder."""

import atexit
import os
import shutil
import tempfile

_folder = tempfile.mkdtemp(prefix="appraisal-test-")
atexit.register(shutil.rmtree, _folder, ignore_errors=True)
os.environ["APPRAISAL_DATA_DIR"] = _folder
os.environ["APPRAISAL_SECRET_KEY"] = "only-for-tests"
os.environ["APPRAISAL_BACKUP_WHEN"] = "never"
os.environ.pop("APPRAISAL_BACKUP_DIR", None)
os.environ.pop("REDIS_URL", None)
os.environ.pop("APPRAISAL_S3_BUCKET", None)

from tests.support.quick_settings import *  # noqa: E402, F403
from tests.support.quick_settings import DATA_DIR, DATABASES  # noqa: E402

WHITENOISE_AUTOREFRESH = True  # Otherwise each test client scans all static files.

DATABASES["default"]["CONN_MAX_AGE"] = 0
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # A file, so that threads lock each other as they do at a station.
    DATABASES["default"]["TEST"] = {"NAME": str(DATA_DIR / "test.sqlite3")}
    DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"
