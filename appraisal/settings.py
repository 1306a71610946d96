"""Settings, read from the environment."""

import warnings
from datetime import timedelta
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import environ
from csp.constants import NONE, SELF
from django.http.request import split_domain_port

from appraisal import datadir, logs, providers

env = environ.Env()

# Where templates/, static/ and locale/ are: a wheel carries them inside the package.
BASE_DIR = datadir.PACKAGE_DIR.parent if datadir.IS_CHECKOUT else datadir.PACKAGE_DIR / "assets"
DATA_DIR = datadir.locate()

SECRET_KEY = datadir.secret_key()
DEBUG = False

# The address that links in mail and on reports start with. `serve` fills it in if it is unset.
PUBLIC_URL = env.str("APPRAISAL_PUBLIC_URL", default="").rstrip("/") or "http://127.0.0.1:8000"
_public = urlsplit(PUBLIC_URL)
if _public.scheme not in ("http", "https") or not _public.hostname or _public.path:
    raise SystemExit("APPRAISAL_PUBLIC_URL must look like https://jianding.example.cn")
_loopback = {"127.0.0.1", "localhost", "[::1]"}
_named = [split_domain_port(_public.netloc)[0], *env.list("APPRAISAL_HOSTS", default=[])]
ALLOWED_HOSTS = sorted(_loopback.union(_named))

SERVES_TLS = env.bool("APPRAISAL_SERVES_TLS", default=False)  # Set by `serve --https`.
# With an https address and no TLS of its own, the station stands behind a proxy that has it.
BEHIND_PROXY = _public.scheme == "https" and not SERVES_TLS
SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = SECURE_SSL_REDIRECT = SERVES_TLS or BEHIND_PROXY
SECURE_REDIRECT_EXEMPT = [r"^health/"]
SECURE_HSTS_INCLUDE_SUBDOMAINS = True
# Briefly with a local authority: a tablet must be able to reach the set-up page for a new one.
SECURE_HSTS_SECONDS = 365 * 24 * 60 * 60 if BEHIND_PROXY else 60 if SERVES_TLS else 0
if BEHIND_PROXY:
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    CSRF_TRUSTED_ORIGINS = [PUBLIC_URL]
SILENCED_SYSTEM_CHECKS = ["security.W021"]  # HSTS preloading is for the domain's owner to ask for.
if not SECURE_SSL_REDIRECT and set(ALLOWED_HOSTS) == _loopback:
    # These four ask for TLS, which protects nothing while no request leaves the computer.
    SILENCED_SYSTEM_CHECKS += ["security.W004", "security.W008", "security.W012", "security.W016"]

OUTLINE_APPS = [
    "outlines.mulberry",
    "outlines.caragana",
    "outlines.millet",
    "outlines.orchard",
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
    "fieldtests.instruments",
    "fieldtests.evidence",
    "reports",
    "reports.field_trials",
    "reports.objections",
    "reports.certificates",
    "reports.archives",
    "reports.reassessments",
    "appraisal.station",
    "appraisal.station.desk",
    "appraisal.station.imports",
    "appraisal.station.outline_pages",
    "appraisal.station.api",
]

MIDDLEWARE = [
    "appraisal.station.middleware.log_requests",
    "appraisal.station.middleware.client_behind_proxy",
    "django.middleware.security.SecurityMiddleware",
    "appraisal.station.middleware.CompressTextMiddleware",
    "csp.middleware.CSPMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "appraisal.station.middleware.GuardTheDiskMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "appraisal.accounts.middleware.AccountMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "appraisal.station.middleware.MissingOutlineMiddleware",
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
FORM_RENDERER = "appraisal.rendering.FormRenderer"
CRISPY_ALLOWED_TEMPLATE_PACKS = "bootstrap5"
CRISPY_TEMPLATE_PACK = "bootstrap5"

DATABASES: dict[str, Any] = {
    "default": env.db_url("DATABASE_URL")
    if env.str("DATABASE_URL", default="")
    else {"ENGINE": "django.db.backends.sqlite3", "NAME": str(DATA_DIR / "appraisal.sqlite3")}
}
_engine = DATABASES["default"].get("ENGINE") or ""
if _engine.endswith("sqlite3"):
    # IMMEDIATE makes writers queue at BEGIN. A deferred one fails at once when it meets another.
    DATABASES["default"]["OPTIONS"] = {
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
        "transaction_mode": "IMMEDIATE",
        "timeout": 30,
    }
elif _engine.endswith("postgresql"):
    DATABASES["default"].setdefault("OPTIONS", {}).setdefault("connect_timeout", 5)
else:
    raise SystemExit("DATABASE_URL must look like postgresql://user:password@host/database")
DATABASES["default"].update(CONN_MAX_AGE=600, CONN_HEALTH_CHECKS=True)

# Without Redis, `serve` runs a Celery worker inside the web process.
REDIS_URL = env.str("REDIS_URL", default="")
if REDIS_URL and not REDIS_URL.startswith(("redis://", "rediss://", "redis+socket://")):
    raise SystemExit("REDIS_URL must look like redis://:password@host:6379/0")
JOB_LEASE_SECONDS = env.float("APPRAISAL_JOB_LEASE_SECONDS", default=120)
JOB_SWEEP_SECONDS = env.float("APPRAISAL_JOB_SWEEP_SECONDS", default=10)
JOB_MAX_ATTEMPTS = 5

_backups = env.str("APPRAISAL_BACKUP_DIR", default="")
BACKUP_DIR = Path(_backups).expanduser().absolute() if _backups else None
_when = env.str("APPRAISAL_BACKUP_WHEN", default="") or "daily,migration"
BACKUP_WHEN = set(_when.replace(" ", "").split(","))
if not ({"daily", "migration"} >= BACKUP_WHEN or _when == "never"):
    raise SystemExit("APPRAISAL_BACKUP_WHEN must be daily, migration, daily,migration or never")
_days = env.str("APPRAISAL_BACKUP_DAYS", default="") or "7"
BACKUP_DAYS = int(_days) if _days.isdecimal() else 0
if not BACKUP_DAYS:
    raise SystemExit("APPRAISAL_BACKUP_DAYS must be a whole number, at least 1")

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
SILENCED_SYSTEM_CHECKS += ["axes.W006"]
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_USERNAME_CALLABLE = "appraisal.accounts.throttle.username"
AXES_LOCKOUT_TEMPLATE = "accounts/locked_out.html"
AXES_DISABLE_ACCESS_LOG = True
AXES_RESET_ON_SUCCESS = True
AXES_ENABLE_ADMIN = False
AXES_VERBOSE = False
SIGN_UPS_A_DAY = max(1, env.int("APPRAISAL_SIGN_UPS_A_DAY", default=5))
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

EMAIL_ENABLED = bool(env.str("APPRAISAL_EMAIL_URL", default=""))
_mail = env.email_url("APPRAISAL_EMAIL_URL") if EMAIL_ENABLED else {}
globals().update(_mail)
EMAIL_TIMEOUT = 20
DEFAULT_FROM_EMAIL = env.str("APPRAISAL_EMAIL_FROM", default="") or providers.sender(
    _mail.get("EMAIL_HOST_USER"), _mail.get("EMAIL_HOST")
)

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
STORAGES: dict[str, Any] = {
    "default": {"BACKEND": "appraisal.storage.WholeFileStorage"},
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}
if _bucket := env.str("APPRAISAL_S3_BUCKET", default=""):
    _endpoint = env.str("APPRAISAL_S3_ENDPOINT", default="")
    if _endpoint and not _endpoint.startswith(("https://", "http://")):
        raise SystemExit("APPRAISAL_S3_ENDPOINT must look like https://s3.example.cn")
    _style = env.str("APPRAISAL_S3_ADDRESSING_STYLE", default="")
    if _style not in ("", "auto", "path", "virtual"):
        raise SystemExit("APPRAISAL_S3_ADDRESSING_STYLE must look like virtual, path or auto")
    STORAGES["default"] = {
        "BACKEND": "appraisal.s3.BucketStorage",
        "OPTIONS": {
            "bucket_name": _bucket,
            "endpoint_url": _endpoint or None,
            "addressing_style": _style or providers.addressing_style(_endpoint, _bucket),
            "region_name": env.str("APPRAISAL_S3_REGION", default="") or None,
            "access_key": env.str("APPRAISAL_S3_ACCESS_KEY"),
            "secret_key": env.str("APPRAISAL_S3_SECRET_KEY"),
        },
    }
MAX_REQUEST_MEGABYTES = 256
COMPANY_MEGABYTES = env.int("APPRAISAL_COMPANY_MEGABYTES", default=1000)
# `serve` drops a client that sends or reads nothing for this long.
_idle = env.str("APPRAISAL_IDLE_SECONDS", default="") or "60"
if not (_idle.isdecimal() and 1 <= int(_idle) <= 3600):
    raise SystemExit("APPRAISAL_IDLE_SECONDS must look like 60, and be from 1 to 3600")
IDLE_SECONDS = int(_idle)

# pyHanko imports DSA, which nothing here uses.
warnings.filterwarnings("ignore", message="DSA is deprecated")
LOGGING = logs.configuration(
    as_json=env.str("APPRAISAL_LOG_FORMAT", default="text") == "json",
    level=env.str("APPRAISAL_LOG_LEVEL", default="WARNING").upper(),
)
