from appraisal.jobs import queue
from reports.objections import responding
from reports.services import approval
from tests.access.walk import ADMINISTRATOR, EVERYONE, INSPECTOR, OWNER, STAFF, USERS, Route
from tests.support import applications, people, reports


def archived():
    """A report with a certificate and an answered objection."""
    report = reports.issued()
    objection = responding.object_to(report, people.manufacturer(), "结果有误")
    responding.answer(objection, people.administrator(), "stands", "复核无误")
    approval.archive(report.application, people.administrator())
    queue.drain()
    return report


def with_a_field_trial():
    return [applications.application("testing", "orchard").pk]


def of_application(report):
    return [report.application_id]


def of_report(report):
    return [report.application_id, report.pk]


def of_archive(report):
    return [report.application_id, report.application.archive.pk]


def of_certificate(report):
    return [report.application_id, report.certificates.get().pk]


ROUTES = [
    *(
        Route(name, who, args, given=archived)
        for name, who, args in [
            ("objections:confirm", OWNER, of_report),
            ("objections:object", OWNER, of_report),
            ("objections:answer", ADMINISTRATOR, of_report),
            ("objections:withdraw", ADMINISTRATOR, of_report),
            ("objections:reopen", ADMINISTRATOR, of_application),
            ("objections:give_up", ADMINISTRATOR, of_application),
            ("certificates:register", EVERYONE, None),
            ("certificates:entry", EVERYONE, lambda report: [report.certificates.get().pk]),
            ("certificates:download", STAFF | OWNER, of_certificate),
            ("certificates:ask", OWNER, of_certificate),
            ("certificates:renew", ADMINISTRATOR, of_certificate),
            ("certificates:revoke", ADMINISTRATOR, of_certificate),
            ("certificates:cancel", ADMINISTRATOR, of_certificate),
            ("certificates:settings", ADMINISTRATOR, None),
            ("exports:start", USERS, lambda report: ["certificates", "xlsx"]),
            ("archives:download", ADMINISTRATOR, of_application),
            ("archives:download", ADMINISTRATOR, of_archive),
            ("reassessments:index", ADMINISTRATOR, None),
            ("reassessments:decide", ADMINISTRATOR, of_report),
            ("archives:settings", ADMINISTRATOR, None),
        ]
    ),
    Route("field_trials:form", STAFF | OWNER, with_a_field_trial, post=INSPECTOR | OWNER),
    Route("field_trials:pdf", STAFF | OWNER, with_a_field_trial),
    Route("field_trials:blank", STAFF | OWNER, with_a_field_trial),
]
