"""The small station that `scripts/keep-backup` keeps: one closed case, and one under way."""

from pathlib import Path
from unittest import mock

from appraisal.accounts.models import Station
from appraisal.applications.models import Application
from appraisal.jobs import queue
from appraisal.station import installation
from appraisal.station.backup import container, restoring
from appraisal.station.demo import cast, records
from appraisal.station.demo.journey import Journey
from fieldtests import verdicts
from outlines import registry
from reports.reassessments import surveying

KEPT = sorted((Path(__file__).parent / "kept").glob("*.backup"))
KEPT_PASSPHRASE = "only for tests 仅供测试"


def fill():
    installation.prepare()
    people, examples = cast.create(), registry.examples("mulberry")
    passing = records.with_covered_model(records.tested_today(examples.passing()))
    Journey(people, passing).through("archive")
    Journey(people, records.tested_today(examples.failing())).through("hand_in")


def unpack():
    """The first release's station, not migrated."""
    with mock.patch.object(installation, "prepare"):
        restoring.restore(KEPT[0], KEPT_PASSPHRASE)
    Station.objects.update(is_demo=False)


def copy_without(kept, path, prefix):
    """What its release would have written with these members lost. Returns their names."""
    lost = []
    with container.writing(path, None) as copy:
        for name, content in container.members(kept, KEPT_PASSPHRASE):
            if name.startswith(prefix):
                lost.append(name)
            else:
                copy.add(name, content.read())
    return lost


def catch_up():
    """The jobs that a restore leaves for the worker bring everything under today's rules."""
    queue.drain()
    assert verdicts.fresh(Application.objects.get(stage="in_review"))
    assert not surveying.outstanding()
