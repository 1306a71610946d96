import json
from argparse import ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand, CommandError
from django.db import DatabaseError
from django.utils import timezone, translation

from appraisal.accounts.models import User
from appraisal.errors import Refused
from outlines import comparing
from reports.models import Report
from reports.reassessments import deciding, surveying
from reports.reassessments.models import Decision, Outcome, Reassessment


class Command(BaseCommand):
    help = (
        "List the valid reports that today's rules judge differently and that wait for a decision,"
        " or record the decision on one. Listing changes no report."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--all", action="store_true", help="also those that are decided")
        parser.add_argument("--json", action="store_true", help="one JSON object for each report")
        parser.add_argument(
            "--decide",
            nargs=2,
            metavar=("NUMBER", "OUTCOME"),
            help=f"the report's number, and one of: {', '.join(Outcome.values)}",
        )
        parser.add_argument("--reason", default="", help="why; a withdrawal's is public")
        parser.add_argument("--by", metavar="USERNAME", help="the administrator who decides")

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            surveying.survey()
        except DatabaseError as error:
            raise CommandError(
                f"The database cannot be read ({error}). After an upgrade, run `migrate` first."
            ) from error
        with translation.override("en"):
            if options["decide"]:
                number, outcome = options["decide"]
                self._decide(number, outcome, options["reason"], options["by"])
            else:
                self._list(options["all"], options["json"])

    def _decide(self, number: str, outcome: str, reason: str, username: str | None) -> None:
        if outcome not in Outcome.values:
            raise CommandError(f"The outcome is one of: {', '.join(Outcome.values)}.")
        report = Report.objects.issued().filter(number=number).first()
        if report is None:
            raise CommandError(f"No report {number} has been issued.")
        actor = User.objects.administrators().filter(username=username).first()
        if actor is None:
            raise CommandError("Give --by the user name of an active administrator.")
        try:
            decision = deciding.decide(report, actor, outcome, reason)
        except Refused as refusal:
            raise CommandError(refusal) from refusal
        self.stdout.write(f"{number}  {_in_words(decision)}")

    def _list(self, decided_too: bool, as_json: bool) -> None:
        waiting = set(Reassessment.objects.undecided().values_list("pk", flat=True))
        found = Reassessment.objects.undecided()
        if decided_too:
            decided = Reassessment.objects.filter(
                report__in=Decision.objects.values("reassessment__report")
            )
            last = {each.report_id: each.pk for each in decided.filter(decisions__isnull=False)}
            last |= dict(Reassessment.objects.differing().values_list("report", "pk"))
            found = Reassessment.objects.filter(pk__in=last.values())
        for each in found.select_related("report").iterator(20):
            decision = None if each.pk in waiting else each.decision
            if as_json:
                self.stdout.write(json.dumps(_as_json(each, decision)))
            else:
                self._describe(each, decision)
        if not as_json:
            self.stdout.write(f"Reports that wait for a decision: {len(waiting)}.")

    def _describe(self, found: Reassessment, decision: Decision | None) -> None:
        report = found.report
        self.stdout.write(
            f"{report.number}  {report.manufacturer}  {report.model_name}  {report.status}"
        )
        for line in (found.problem, *comparing.lines(found.differences, found.reasons)):
            if line:
                self.stdout.write(f"  {line}")
        if decision:
            self.stdout.write(f"  {_in_words(decision)}")


def _in_words(decision: Decision) -> str:
    who = f"{decision.by.name}, {timezone.localdate(decision.at)}"
    return f"Decided: {decision.get_outcome_display()} ({who}): {decision.reason}"


def _as_json(found: Reassessment, decision: Decision | None) -> dict[str, Any]:
    return {
        "number": found.report.number,
        "status": found.report.status,
        "rules": found.rules,
        "differences": [
            {"place": each.place, "label": each.label.en, "was": each.before, "now": each.after}
            for each in found.differences
        ],
        "why": [each.en for each in found.reasons],
        "problem": found.problem.en or None,
        "decision": decision
        and {
            "outcome": decision.outcome,
            "reason": decision.reason,
            "by": decision.by.username,
            "at": decision.at.isoformat(),
        },
    }
