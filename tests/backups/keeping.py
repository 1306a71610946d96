"""The small station that `scripts/keep-backup` keeps: one closed case, and one under way."""

from appraisal.applications.models import Application
from appraisal.jobs import queue
from appraisal.station import installation
from appraisal.station.demo import cast, records
from appraisal.station.demo.journey import Journey
from fieldtests import verdicts
from outlines import registry
from reports.reassessments import surveying


def fill():
    installation.prepare()
    people, examples = cast.create(), registry.examples("mulberry")
    passing = records.with_covered_model(records.tested_today(examples.passing()))
    Journey(people, passing).through("archive")
    Journey(people, records.tested_today(examples.failing())).through("hand_in")


def catch_up():
    """The jobs that a restore leaves for the worker bring everything under today's rules."""
    queue.drain()
    assert verdicts.fresh(Application.objects.get(stage="in_review"))
    assert not surveying.outstanding()
