"""The WSGI application. Without REDIS_URL it brings its own Celery worker."""

import os
from importlib import import_module

from django.conf import settings
from django.core.wsgi import get_wsgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "appraisal.settings")
application = get_wsgi_application()

import_module("appraisal.station.backup.daily").start()  # Its models load only now.

if not settings.REDIS_URL:
    from appraisal.jobs import embedded

    embedded.start()
