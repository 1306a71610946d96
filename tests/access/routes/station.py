from appraisal.jobs.models import Job
from tests.access.walk import ADMINISTRATOR, EVERYONE, Route


def job():
    return [Job.objects.get_or_create(task="none", key="1", status="done")[0].pk]


ROUTES = [
    Route("station:live", EVERYONE),
    Route("station:ready", EVERYONE),
    Route("station:jobs_health", EVERYONE),
    Route("station:doctor", ADMINISTRATOR),
    Route("station:jobs", ADMINISTRATOR),
    Route("station:retry_job", ADMINISTRATOR, job),
    Route("station:last_numbers", ADMINISTRATOR),
    Route("station:tablets", EVERYONE),
    Route("station:tablet_authority", EVERYONE),
]
