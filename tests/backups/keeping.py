"""The small station that `scripts/keep-backup` keeps: one closed case, and one under way."""

from appraisal.station import installation
from appraisal.station.demo import cast, records
from appraisal.station.demo.journey import Journey
from outlines import registry


def fill():
    installation.prepare()
    people, examples = cast.create(), registry.examples("mulberry")
    passing = records.with_covered_model(records.tested_today(examples.passing()))
    Journey(people, passing).through("archive")
    Journey(people, records.tested_today(examples.failing())).through("hand_in")
