from appraisal.applications import samples
from fieldtests.evidence import panels
from tests.access.walk import INSPECTOR, STAFF, Route
from tests.support import applications, people


def sheet():
    application = applications.application("testing")
    panels.attach(application, people.inspector(), samples.pdf("sheet"))
    return application.attachments.last()


def route(name, who, *more, **options):
    def args(found):
        return [found.application_id, *more]

    return Route(f"evidence:{name}", who, args, given=sheet, **options)


ROUTES = [
    route("index", STAFF),
    route("outside", INSPECTOR, "performance"),
    route("drop", INSPECTOR, "performance"),
    route("panel", STAFF, post=INSPECTOR),
    Route("evidence:remove_sheet", INSPECTOR, lambda a: [a.application_id, a.pk], given=sheet),
]
