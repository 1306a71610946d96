"""Take a made-up record from a new draft to any stage. The demo, tests and benchmarks use it."""

from collections.abc import Callable
from dataclasses import dataclass

from django.utils import timezone

from appraisal.accounts.models import User
from appraisal.applications import samples, stages
from appraisal.applications.models import Application, Machine, Stage
from appraisal.applications.services import declare, further_models, intake
from appraisal.jobs import queue
from fieldtests import examples as readings
from fieldtests import verdicts
from fieldtests.services import handing
from outlines.rules.records import Record
from reports import examples as signers
from reports.objections import responding
from reports.services import approval, drafts, signing


@dataclass(frozen=True)
class Cast:
    """Who plays each part. The three who sign share one passphrase."""

    manufacturer: User
    inspector: User
    reviewer: User
    administrator: User
    passphrase: str


class Journey:
    """One application. Each method is one step, and leaves the jobs that it queues waiting."""

    def __init__(self, cast: Cast, record: Record) -> None:
        self.cast, self.record = cast, record
        self.application: Application = declare.start(cast.manufacturer, record.outline)
        self._variants: dict[Machine, list[str]] = {}
        self._ahead: list[Callable[[], object]] = [
            self.declare,
            self.submit,
            self.accept,
            self.assign,
            self.test,
            self.hand_in,
            self.approve,
            self.sign,
            self.confirm,
            self.archive,
        ]

    def through(self, last: str) -> "Journey":
        """Take the steps still ahead, up to the one named, and finish the jobs of each."""
        count = self._ahead.index(getattr(self, last)) + 1
        for step in self._ahead[:count]:
            step()
            queue.drain()
            self.application.refresh_from_db()
        del self._ahead[:count]
        return self

    def declare(self) -> None:
        main, actor = self.application.main, self.cast.manufacturer
        samples.fill(main, actor, self.record.values)
        for model in self.record.models:
            machine = further_models.add(self.application, actor, model.role)
            samples.fill(machine, actor, dict.fromkeys(main.spec.values) | dict(model.values))
            if model.role == Machine.Role.VARIANT:
                self._variants[machine] = list(model.tests or ())

    def submit(self) -> None:
        declare.submit(self.application, self.cast.manufacturer)

    def withdraw(self) -> None:
        stages.move(self.application, Stage.WITHDRAWN, self.cast.manufacturer)

    def send_back(self) -> None:
        comment = "铭牌照片不清晰，请重新上传。"
        intake.return_to_manufacturer(self.application, self.cast.administrator, comment)

    def reject(self) -> None:
        intake.reject(self.application, self.cast.administrator, "不在本大纲的适用范围内。")

    def accept(self) -> None:
        intake.accept(self.application, self.cast.administrator)

    def assign(self) -> None:
        actor, today = self.cast.administrator, timezone.localdate()
        for machine, tests in self._variants.items():
            further_models.name_tests(machine, actor, tests)
        intake.assign(self.application, actor, [self.cast.inspector], today, "示例试验场")

    def test(self) -> None:
        readings.record(self.application, self.cast.inspector, self.record)

    def hand_in(self) -> None:
        handing.hand_in(self.application, self.cast.inspector, self.record.stopped)

    def equip(self) -> dict[str, User]:
        """The three who sign, each with a key."""
        cast = self.cast
        chosen = {
            "inspector": cast.inspector,
            "reviewer": cast.reviewer,
            "approver": cast.administrator,
        }
        signers.equip(self.record.outline.key, cast.passphrase, **chosen)
        return chosen

    def approve(self) -> None:
        verdict = verdicts.fresh(self.application)
        assert verdict is not None, "The verdict's job has not run."
        chosen = self.equip()
        approval.approve(
            self.application,
            self.cast.administrator,
            verdict,
            inspector=chosen["inspector"],
            reviewer=chosen["reviewer"],
            approver=chosen["approver"],
        )

    def sign(self) -> None:
        draft = drafts.current(self.application)
        assert draft is not None, "There is no draft."
        for person in draft.signers.values():
            signing.sign(draft, person, self.cast.passphrase)

    def confirm(self) -> None:
        responding.confirm(self.application.reports.valid().get(), self.cast.manufacturer)

    def protest(self) -> None:
        grounds = "试验地的作物条件与当地常规作业差别较大，申请复核试验条件。"
        report = self.application.reports.valid().get()
        responding.object_to(report, self.cast.manufacturer, grounds)

    def archive(self) -> None:
        approval.archive(self.application, self.cast.administrator)
