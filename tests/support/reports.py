"""Take a handed-in application to an issued report, through the real services."""

from appraisal.jobs import queue
from fieldtests import verdicts
from reports import examples
from reports.services import approval, signing
from tests.support import field, people
from tests.support.snapshots import snapshotted

PASSPHRASE = "a passphrase only for tests"


def signers(application):
    """Three people with keys, of whom the approver is a signatory for the outline."""
    chosen = {
        "inspector": application.hand_ins.last().actor,
        "reviewer": people.inspector("reviewer", name="审核人员甲"),
        "approver": people.administrator(),
    }
    examples.equip(application.outline_key, PASSPHRASE, **chosen)
    return chosen


def approved(application=None, **options):
    """A draft that is not rendered yet. `options` are `approve`'s."""
    application = application or field.handed_in()
    chosen = signers(application)
    queue.drain()
    verdict = verdicts.fresh(application)
    return approval.approve(application, chosen["approver"], verdict, **chosen | options)


@snapshotted
def drafted(application=None, signatures=0, **options):
    """A rendered draft with so many signatures. With three, the seal's job is waiting."""
    draft = approved(application, **options)
    queue.drain()
    for person in list(draft.signers.values())[:signatures]:
        signing.sign(draft, person, PASSPHRASE)
    draft.refresh_from_db()
    return draft


@snapshotted
def issued(application=None, **options):
    """A valid report. Pass `correction_reason` for an application that has had one before."""
    application = application or field.handed_in()
    report = drafted(application, signatures=3, **options).report
    queue.drain()
    report.refresh_from_db()
    application.refresh_from_db()
    return report


def content(report):
    with report.file.open("rb") as file:
        return file.read()
