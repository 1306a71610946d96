"""The station's staff, working over HTTP on a running installation."""

import hashlib
import json
from functools import cache

from tests.faults import commands
from tests.support.clients import Tablet
from tests.support.people import PASSWORD
from tests.support.servers import wait_for

MISSED = "readings.missed_cut.plots.0.missed"


class Office:
    def __init__(self, site, stock):
        self.site, self.stock = site, json.loads((stock / "stock.json").read_text())
        self.person = cache(self.log_in)

    def log_in(self, username):
        return self.site.visitor().log_in(username, PASSWORD)

    def tablets(self, count):
        """Each has a cell that no other has written."""
        seats = [self.stock["seats"].pop() for _ in range(count)]
        return [Tablet(self.log_in(username), *seat) for username, seat in seats]

    def case(self):
        return Case(self, *self.stock["tested"].pop())

    def assert_sound(self):
        """Every job ends, the audit trail holds, and every stored PDF is whole."""
        wait_for(lambda: self.site.column("SELECT DISTINCT status FROM jobs_job") in ([], ["done"]))
        assert "The audit trail holds" in commands.run(self.site, "verify_audit")
        for path in self.site.files("**/*.pdf"):
            assert path.read_bytes().rstrip().endswith(b"%%EOF"), path


class Case:
    """An application whose readings are all recorded, and pass."""

    def __init__(self, office, pk, machine):
        self.office, self.site, self.pk, self.machine = office, office.site, pk, machine

    def hand_in(self):
        return self.office.person("inspector").submit("fieldtests:hand_in", self.pk)

    def send_back(self):
        self.office.person("administrator").submit("reports:return", self.pk, comment="请复核")

    def correct_to_failing(self):
        """Nine branches left standing in one plot are far more than the outline's 5 %."""
        seat = [self.office.stock["signers"]["inspector"], self.pk, self.machine, MISSED]
        tablet = Tablet(self.office.person("inspector"), *seat)
        tablet.was = self.site.entries(tablet)[-1]
        tablet.type("9")
        assert tablet.sync()
        assert self.site.entries(tablet)[-1] == "9"

    def verdicts(self):
        return self.site.rows(
            f"SELECT id, conclusion FROM fieldtests_verdict WHERE application_id = {self.pk}"
            " ORDER BY id"
        )

    def approve(self, by=None):
        form = {"verdict": wait_for(self.verdicts)[-1][0], "language": "zh-hans"}
        administrator = by or self.office.person("administrator")
        administrator.submit("reports:review", self.pk, **form, **self.office.stock["signers"])

    def drafts(self):
        return self.site.rows(
            "SELECT d.id, d.state FROM reports_draft d JOIN reports_report r ON d.report_id = r.id"
            f" WHERE r.application_id = {self.pk} ORDER BY d.id"
        )

    def await_draft(self):
        wait_for(lambda: self.drafts()[-1][1] == "inspector", 300)
        return self.drafts()[-1][0]

    def sign(self):
        draft = self.await_draft()
        for name in ("inspector", "reviewer", "administrator"):
            self.office.person(name).submit("reports:sign", self.pk, draft, passphrase=PASSWORD)

    def reports(self):
        return self.site.rows(
            f"SELECT id, status, sha256 FROM reports_report WHERE application_id = {self.pk}"
        )

    def await_report(self):
        """The one report that there must be, as its manufacturer downloads it."""
        wait_for(lambda: self.reports()[0][1] == "valid")
        ((pk, _status, sha256),) = self.reports()
        content = self.office.person("manufacturer").open("reports:download", self.pk, pk).content
        assert hashlib.sha256(content).hexdigest() == sha256
        return content

    def events(self, code):
        query = f"SELECT code FROM audit_event WHERE application_id = {self.pk}"
        return self.site.column(query).count(code)
