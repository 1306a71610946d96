"""Each role's list of work, most urgent first.

Only the head of each stage's queue is read, along an index, so the page takes the same time
however many applications the station holds.
"""

from dataclasses import dataclass, field
from datetime import date
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from appraisal.accounts.models import Role, Station, User
from appraisal.applications.models import Application, Stage
from appraisal.station.desk.deadlines import Deadline, Deadlines, with_periods
from reports.models import Draft, Report
from reports.objections.responding import last_day

MOST_COUNTED = 99
MOST_OF_A_STAGE = 10
MOST_HANDED_IN = 3  # of each stage, for an inspector: that work is now with others

AT_THE_STATION = (Stage.SUBMITTED, Stage.ACCEPTED, Stage.TESTING, Stage.IN_REVIEW, Stage.SIGNING)
STAGES: dict[str, tuple[Stage, ...]] = {
    Role.MANUFACTURER: (Stage.DRAFT, Stage.RETURNED, *AT_THE_STATION, Stage.ISSUED),
    Role.INSPECTOR: (Stage.TESTING, Stage.IN_REVIEW, Stage.SIGNING),
    Role.ADMINISTRATOR: (Stage.RETURNED, *AT_THE_STATION, Stage.ISSUED),
}
QUEUE_ORDER: dict[str, str] = {Stage.DRAFT: "-stage_since", Stage.TESTING: "test_date"}

OVERVIEW = "applications:overview"
ACTIONS: dict[tuple[str, str], tuple[Any, str]] = {
    (Role.MANUFACTURER, Stage.DRAFT): (_("Complete and submit"), OVERVIEW),
    (Role.MANUFACTURER, Stage.RETURNED): (_("Correct and resubmit"), OVERVIEW),
    (Role.MANUFACTURER, Stage.ISSUED): (_("Confirm or object"), OVERVIEW),
    (Role.INSPECTOR, Stage.TESTING): (_("Record the tests"), "fieldtests:index"),
    (Role.ADMINISTRATOR, Stage.SUBMITTED): (_("Check the application"), OVERVIEW),
    (Role.ADMINISTRATOR, Stage.ACCEPTED): (_("Assign the testing"), OVERVIEW),
    (Role.ADMINISTRATOR, Stage.IN_REVIEW): (_("Review the results"), "reports:review"),
    (Role.ADMINISTRATOR, Stage.ISSUED): (_("Archive the case"), "reports:report"),
}
ANSWER = (_("Answer the objection"), OVERVIEW)
SIGN = (_("Sign the report"), "reports:report")


@dataclass(frozen=True)
class Item:
    application: Application
    deadline: Deadline | None
    action: str = ""  # empty where somebody else must act
    url: str = ""


@dataclass(frozen=True)
class Queue:
    stage: Stage
    count: int

    @property
    def shown_count(self) -> str:
        return f"{MOST_COUNTED}+" if self.count > MOST_COUNTED else str(self.count)


@dataclass
class Desk:
    queues: list[Queue] = field(default_factory=list)
    mine: list[Item] = field(default_factory=list)
    waiting: list[Item] = field(default_factory=list)
    is_cut_short: bool = False


def desk_of(user: User, station: Station) -> Desk:
    desk, heads = Desk(), []
    for stage, ids in _queues(user).items():
        desk.queues.append(Queue(stage, len(ids)))
        most = MOST_HANDED_IN if user.is_inspector and stage != Stage.TESTING else MOST_OF_A_STAGE
        heads += ids[:most]
        desk.is_cut_short |= len(ids) > most

    # A reviewer is not assigned to the application, and a signature must not wait behind a queue.
    to_sign = _to_sign(user)
    deadlines = Deadlines(station)
    rows = with_periods(Application.objects.filter(pk__in=heads + to_sign)).select_related(
        "company"
    )
    open_until = _open_to_objection(heads, deadlines)
    items = [_item(row, user, deadlines, row.pk in to_sign, open_until) for row in rows]
    for item in sorted(items, key=_urgency):
        (desk.mine if item.action else desk.waiting).append(item)
    return desk


def _queues(user: User) -> dict[Stage, list[int]]:
    visible, stages = Application.objects.visible_to(user), STAGES[user.role]
    if not user.is_inspector:
        queues = {
            stage: visible.filter(stage=stage).order_by(_order(user, stage)) for stage in stages
        }
        return {
            stage: list(queue.values_list("pk", flat=True)[: MOST_COUNTED + 1])
            for stage, queue in queues.items()
        }
    # No index leads from a stage to its inspectors, so their own work is read in one pass.
    own = visible.assigned_to(user).filter(stage__in=stages).order_by("test_date")
    rows = list(own.values_list("pk", "stage"))
    return {stage: [pk for pk, at in rows if at == stage] for stage in stages}


def _to_sign(user: User) -> list[int]:
    if not user.is_staff:
        return []
    drafts = Draft.objects.awaiting(user).values_list("report__application", flat=True)
    return list(drafts[:MOST_COUNTED])


def _open_to_objection(ids: list[int], deadlines: Deadlines) -> dict[int, date]:
    """By application, the last day to respond to its report, if that is still to come."""
    issued = Report.objects.valid().filter(application__in=ids, application__stage=Stage.ISSUED)
    days = {
        report.application_id: last_day(report, deadlines.calendar)
        for report in issued.filter(response=None).select_related("draft")
    }
    return {pk: day for pk, day in days.items() if day >= deadlines.today}


def _order(user: User, stage: Stage) -> str:
    if user.is_manufacturer and stage == Stage.ISSUED:
        return "-stage_since"
    return QUEUE_ORDER.get(stage, "stage_since")


def _urgency(item: Item) -> tuple[date, int]:
    return (item.deadline.day if item.deadline else date.max, -item.application.pk)


def _item(
    application: Application,
    user: User,
    deadlines: Deadlines,
    must_sign: bool,
    open_until: dict[int, date],
) -> Item:
    deadline = deadlines.of(application)
    action, page = ACTIONS.get((user.role, application.stage), ("", ""))
    if must_sign:
        action, page = SIGN
    elif application.stage == Stage.ISSUED:
        if day := open_until.get(application.pk):
            deadline, action = deadlines.on(day), action if user.is_manufacturer else ""
        elif user.is_manufacturer:
            deadline, action = None, ""
        elif getattr(application, "objected_at", None):
            action, page = ANSWER
    return Item(
        application, deadline, str(action), reverse(page, args=[application.pk]) if action else ""
    )
