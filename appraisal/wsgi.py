"""The WSGI application. Without REDIS_URL it brings its own Celery worker."""

import os

from django.conf import settings
from django.core.wsgi import get_wsgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "appraisal.settings")
application = get_wsgi_application()

if not settings.REDIS_URL:
    from appraisal.jobs import embedded

    embedded.start()
