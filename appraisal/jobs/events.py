from django.utils.translation import gettext_lazy as _

from appraisal.audit import wording

EVENTS: dict[str, wording.Sentence] = {"job.retried": _("Started job %(job)s again")}
wording.add(EVENTS)
