"""Settings, read from the environment."""

from datetime import timedelta

import environ
from csp.constants import NONE, SELF

from appraisal import datadir, logs

env = environ.Env()

# Where templates/, static/ and locale/ are: a wheel carries them inside the package.
BASE_DIR = datadir.PACKAGE_DIR.parent if datadir.IS_CHECKOUT else datadir.PACKAGE_DIR / "assets"
DATA_DIR = datadir.locate()

SECRET_KEY = datadir.secret_key()
DEBUG = False
ALLOWED_HOSTS = ["127.0.0.1", "localhost", *env.list("APPRAISAL_HOSTS", default=[])]

OUTLINE_APPS = [
    "outlines.mulberry",
]

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "axes",
    "bootstrap",
    "csp",
    "django_filters",
    "django_htmx",
    "django_otp",
    "django_otp.plugins.otp_static",
    "django_otp.plugins.otp_totp",
    "ninja",
    "crispy_forms",
    "crispy_bootstrap5",
    "outlines",
    *OUTLINE_APPS,
    "appraisal.accounts",
    "appraisal.audit",
    "appraisal.jobs",
    "appraisal.notifications",
    "appraisal.exports",
    "appraisal.applications",
    "fieldtests",
    "reports",
    "appraisal.station",
    "appraisal.station.desk",
    "appraisal.station.api",
]

MIDDLEWARE = [
    "appraisal.station.middleware.log_requests",
    "django.middleware.security.SecurityMiddleware",
    "appraisal.station.middleware.CompressTextMiddleware",
    "csp.middleware.CSPMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "appraisal.accounts.middleware.AccountMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "axes.middleware.AxesMiddleware",
]

ROOT_URLCONF = "appraisal.urls"
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [BASE_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
        },
    },
]
CRISPY_ALLOWED_TEMPLATE_PACKS = "bootstrap5"
CRISPY_TEMPLATE_PACK = "bootstrap5"

DATABASES = {
    "default": env.db_url("DATABASE_URL", default=f"sqlite:///{DATA_DIR / 'appraisal.sqlite3'}")
}
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # IMMEDIATE makes writers queue at BEGIN. A deferred one fails at once when it meets another.
    DATABASES["default"]["OPTIONS"] = {
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
        "transaction_mode": "IMMEDIATE",
        "timeout": 30,
    }
DATABASES["default"].update(CONN_MAX_AGE=600, CONN_HEALTH_CHECKS=True)

# Without Redis, `serve` runs a Celery worker inside the web process.
REDIS_URL = env.str("REDIS_URL", default="")
JOB_LEASE_SECONDS = env.float("APPRAISAL_JOB_LEASE_SECONDS", default=120)
JOB_SWEEP_SECONDS = env.float("APPRAISAL_JOB_SWEEP_SECONDS", default=10)
JOB_MAX_ATTEMPTS = 5

AUTH_USER_MODEL = "accounts.User"
LOGIN_URL = "accounts:login"
LOGIN_REDIRECT_URL = "/"
LOGOUT_REDIRECT_URL = "/"
PASSWORD_RESET_TIMEOUT = 2 * 60 * 60
AUTHENTICATION_BACKENDS = [
    "axes.backends.AxesStandaloneBackend",
    "django.contrib.auth.backends.ModelBackend",
]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}", "OPTIONS": options}
    for name, options in [
        ("UserAttributeSimilarityValidator", {}),
        ("MinimumLengthValidator", {"min_length": 10}),
        ("CommonPasswordValidator", {}),
        ("NumericPasswordValidator", {}),
    ]
]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
# An office or a proxy shares one address, so the lock is on the account.
AXES_LOCKOUT_PARAMETERS = ["username"]
SILENCED_SYSTEM_CHECKS = ["axes.W006"]
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_USERNAME_CALLABLE = "appraisal.accounts.throttle.username"
AXES_LOCKOUT_TEMPLATE = "accounts/locked_out.html"
AXES_DISABLE_ACCESS_LOG = True
AXES_RESET_ON_SUCCESS = True
AXES_ENABLE_ADMIN = False
AXES_VERBOSE = False
OTP_TOTP_ISSUER = "农机鉴定"

CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": [SELF],
        # Bootstrap draws its icons from data: URLs; a tablet previews waiting photos as blobs.
        "img-src": [SELF, "data:", "blob:"],
        "object-src": [NONE],
        "base-uri": [NONE],
        "form-action": [SELF],
        "frame-ancestors": [NONE],
    }
}

# The address that links in mail and on reports start with. `serve` fills it in if it is unset.
PUBLIC_URL = env.str("APPRAISAL_PUBLIC_URL", default="").rstrip("/") or "http://127.0.0.1:8000"
EMAIL_ENABLED = bool(env.str("APPRAISAL_EMAIL_URL", default=""))
if EMAIL_ENABLED:
    globals().update(env.email_url("APPRAISAL_EMAIL_URL"))
EMAIL_TIMEOUT = 20
DEFAULT_FROM_EMAIL = env.str("APPRAISAL_EMAIL_FROM", default="appraisal@localhost")

LANGUAGE_CODE = "zh-hans"
LANGUAGES = [("zh-hans", "简体中文"), ("en", "English")]
LOCALE_PATHS = [BASE_DIR / "locale"]
TIME_ZONE = env.str("APPRAISAL_TIME_ZONE", default="Asia/Shanghai")
USE_TZ = True

STATIC_URL = "static/"
STATICFILES_DIRS = [BASE_DIR / "static"]
WHITENOISE_USE_FINDERS = True
WHITENOISE_MAX_AGE = 0  # Browsers ask each time, so that an upgrade never meets an old script.
MEDIA_ROOT = DATA_DIR / "files"
STORAGES = {
    "default": {"BACKEND": "appraisal.storage.WholeFileStorage"},
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}

LOGGING = logs.configuration(
    as_json=env.str("APPRAISAL_LOG_FORMAT", default="text") == "json",
    level=env.str("APPRAISAL_LOG_LEVEL", default="WARNING").upper(),
)
