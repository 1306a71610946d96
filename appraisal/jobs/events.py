from django.utils.translation import gettext_lazy as _

EVENTS = {"job.retried": _("Started job %(job)s again")}
