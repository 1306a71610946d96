"""Readings of the mulberry outline that the tests of this folder share."""

from appraisal.applications.models import Machine
from fieldtests import history
from fieldtests.book import Book

BACKGROUND = "readings.ear_noise.background_db"
WIND = "readings.ear_noise.wind_ms"
LEVELS = "readings.ear_noise.levels_db"
HEIGHTS = "readings.stubble_height.plots.0.heights_mm"
ZONE = "readings.speed.zone_length_m"
TIMES = "readings.speed.times_s"

QUIET = {BACKGROUND: "50", WIND: "1", LEVELS: "80 81 82"}
LOUD = {**QUIET, LEVELS: "99 99 99"}  # above the limit for any cab
SCATTERED = {**QUIET, LEVELS: "80 81 83.4"}  # more than 3 dB apart

PLOTS = [HEIGHTS.replace(".0.", f".{i}.") for i in range(3)]
#: Two plots are all on target, so the rate is 90% once 70% of the third are.
TWO_PLOTS = {"readings.stubble_height.target_mm": "100", PLOTS[0]: "100 100", PLOTS[1]: "100 100"}


def stored(application):
    """The main machine's readings, fresh from the database."""
    machine = Machine.objects.get(pk=application.main.pk)
    return machine.safety.values | machine.formulas.values


def status(application, key):
    return Book(application).judgement.results[key].status


def lifts(application):
    """Each lifted result as (key, earlier result, what lifted it, why)."""
    return [
        (each.key, str(each.earlier), str(line.cause), line.why)
        for line in history.lifts(application)
        for each in line.findings
    ]
