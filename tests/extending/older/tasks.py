from appraisal.audit import log
from appraisal.jobs.queue import handler


@handler("older.note")
def note(application_id):
    log.record("older.noted", None, application_id, what="by a job")
    log.record("older.hidden", None, application_id)
