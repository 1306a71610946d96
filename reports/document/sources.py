"""Everything that one draft is drawn from."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.utils.translation import gettext as _

from appraisal.accounts.models import User
from appraisal.applications.models import Application, Machine
from fieldtests import history
from fieldtests.lifts.lines import LiftLine
from fieldtests.models import Attempt
from outlines import registry
from outlines.common.sample import EXAMINED_ON, PLACE
from outlines.rules.outline import Outline
from outlines.rules.records import Model, Record
from outlines.rules.results import Judgement
from reports.models import Draft, Report
from reports.pdf.page import Running


@dataclass
class Sources:
    draft: Draft
    audit_head: tuple[int, str]

    @property
    def report(self) -> Report:
        return self.draft.report

    @property
    def application(self) -> Application:
        return self.report.application

    @cached_property
    def record(self) -> Record:
        return registry.read_record(self.draft.verdict.record)

    @cached_property
    def judgement(self) -> Judgement:
        return self.draft.verdict.judgement

    @property
    def outline(self) -> Outline:
        return self.record.outline

    @cached_property
    def machines(self) -> list[Machine]:
        """The main one, then one for each of the record's models."""
        return list(self.application.machines.all())

    @property
    def recorded(self) -> list[Record | Model]:
        """The values of the same machines."""
        return [self.record, *self.record.models]

    @cached_property
    def attempts(self) -> list[Attempt]:
        return history.attempts(self.application)

    @cached_property
    def lifts(self) -> list[LiftLine]:
        return history.lifts(self.application)

    @property
    def station(self) -> dict[str, Any]:
        return self.draft.particulars["station"]

    @property
    def company(self) -> dict[str, Any]:
        return self.draft.particulars["company"]

    @property
    def station_name(self) -> str:
        in_english = self.draft.language == "en" and self.station["name_en"]
        return in_english or self.station["name"]

    @property
    def product_name(self) -> str:
        return self.record.values.get(self.outline.spec.name_path, "")

    @property
    def model_name(self) -> str:
        return self.record.values.get(self.outline.spec.model_path, "")

    @property
    def basis(self) -> str:
        """The outline, as a report cites it."""
        cited = _("%(code)s “%(title)s”") % {"code": self.outline.code, "title": self.outline.title}
        return cited.strip()

    @property
    def place(self) -> str:
        """As the inspector recorded it, or else as it was assigned."""
        return self.record.values.get(PLACE) or self.draft.particulars["place"]

    @property
    def test_days(self) -> str:
        """The dates that the inspectors wrote down, since paper is sometimes typed in later."""
        stated = [
            value
            for machine in self.recorded
            for path, value in machine.values.items()
            if path == EXAMINED_ON or path.endswith(".tested_on")
        ]
        if self.application.responses.exclude(retests={}).exists():
            stated.append(str(self.application.test_date))
        return _span(stated) or self.recording_days

    @property
    def recording_days(self) -> str:
        return _span(self.draft.particulars["test_days"])

    @property
    def recorders(self) -> list[str]:
        people = User.objects.filter(pk__in=history.recorders(self.application))
        return [person.name for person in people]

    def running(self, title: str, *, has_cover: bool = True) -> Running:
        demo = _("Demonstration: all data in this document are made up")
        notice = demo if self.station["is_demo"] else ""
        return Running(self.station_name, title, self.report.number, notice, has_cover)


def _span(days: list[str]) -> str:
    if len(set(days)) > 1:
        return _("%(first)s to %(last)s") % {"first": min(days), "last": max(days)}
    return days[0] if days else ""
