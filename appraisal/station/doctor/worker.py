from collections.abc import Iterator

from django.conf import settings
from django.utils.translation import gettext as _

from appraisal.jobs import broker
from appraisal.jobs.models import Heartbeat, Job

from .findings import Finding, Level


def examine() -> Iterator[Finding]:
    start_it = (
        _("Check that the workers and the scheduler are running. Waiting jobs are not lost.")
        if settings.REDIS_URL
        else _("Start the station, or stop it and start it again. Waiting jobs are not lost.")
    )
    if not broker.is_reachable():
        yield Finding(
            Level.FAILING,
            _("Redis does not answer. Nothing is lost: waiting jobs start when it is back."),
            _("Start Redis, and check REDIS_URL."),
        )
    elif not Heartbeat.is_fresh():
        sentence = _("No worker is running, so no verdict, report or daily backup is made.")
        yield Finding(Level.FAILING, sentence, start_it)
    elif Job.objects.late().exists():
        yield Finding(Level.WARNING, _("Some jobs have waited for over five minutes."), start_it)
    else:
        yield Finding(Level.OK, _("The worker is running, and keeps up with its jobs."))
    if failed := Job.objects.failed().count():
        yield Finding(
            Level.WARNING,
            _("Failed jobs: %(count)s.") % {"count": failed},
            _("Open Station → Background jobs, mend what each error names, and retry it."),
        )
