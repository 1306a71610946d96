"""A made-up set of instruments, named through the real services. For the demo and the tests."""

from collections.abc import Iterable
from datetime import timedelta
from itertools import combinations

from django.utils import timezone

from appraisal.accounts.models import User
from appraisal.applications import samples
from appraisal.applications.models import Application
from outlines.rules import Procedure
from outlines.rules import instruments as core
from outlines.rules.expressions import Values
from outlines.rules.outline import Outline

from ..book import Book
from ..services import recording
from . import naming, register, services
from .models import Instrument

# Number, name, quantity, range and accuracy.
KIT = [
    ("CD-01", "钢卷尺", "length", "0", "5000", "1"),
    ("CD-02", "游标卡尺", "length", "0", "200", "0.02"),
    ("CD-03", "长钢卷尺", "length", "0", "100000", "5"),
    ("ZL-01", "电子天平", "mass", "0", "5000", "0.1"),
    ("ZL-02", "电子台秤", "mass", "0", "50000", "10"),
    ("ZL-03", "便携式轴重仪", "mass", "0", "20000000", "5000"),
    ("SJ-01", "电子秒表", "time", "0", "86400", "0.1"),
    ("ZS-01", "声级计", "noise", "30", "130", "2"),
    ("FS-01", "风速仪", "wind", "0", "30", "3"),
    ("WD-01", "温度计", "temperature", "-20", "100", "0.5"),
    ("JD-01", "数显角度仪", "angle", "0", "90", "0.1"),
    ("SD-01", "非接触式测速仪", "speed", "0", "100", "0.1"),
    ("SF-01", "水分湿度仪", "share", "0", "100", "0.5"),
    ("YL-01", "压力表", "pressure", "0", "10", "0.05"),
    ("ZU-01", "转速表", "rotation", "0", "10000", "1"),
    ("QT-01", "多功能测试仪", "other", "0", "100000", "1"),
]
DETAILS = ("number", "name", "quantity", "low", "high", "accuracy")


def equip(administrator: User, quantities: Iterable[str] = core.QUANTITIES) -> None:
    """Register what is lacking of the kit, calibrated for half a year either side of today."""
    today, half_year, wanted = timezone.localdate(), timedelta(days=182), set(quantities)
    numbers = set(Instrument.objects.values_list("number", flat=True))
    for row in KIT:
        details = dict(zip(DETAILS, row, strict=True))
        if details["quantity"] in wanted and details["number"] not in numbers:
            certificate = {
                "certificate": f"DEMO-{details['number']}",
                "issuer": "演示计量院（虚构）",
                "valid_from": today - half_year,
                "valid_until": today + half_year,
            }
            services.add(administrator, details, certificate, samples.pdf("calibration"))


def name_all(application: Application, inspector: User) -> None:
    """Name instruments of the kit for each procedure that has readings and names none."""
    book = Book(application)
    needs = {each: naming.measured_quantities(book, each) for each in book.machines.values()}
    quantities = {each for pages in needs.values() for found in pages.values() for each in found}
    equip(User.objects.administrators().earliest("pk"), quantities)
    numbers = {row[0] for row in KIT}
    kit = [each for each in register.current().values() if each.number in numbers]
    for machine, pages in needs.items():
        values = book.outline.read(book.outline_values(machine))
        typed = {
            naming.path_for(page): _fewest(book.outline, page, values, fitting)
            for page, needed in pages.items()
            if (fitting := [each for each in kit if each.quantity in needed])
            and naming.path_for(page) not in machine.formulas.values
        }
        recording.save(machine, inspector, typed)


def _fewest(outline: Outline, page: Procedure, values: Values, kit: list[Instrument]) -> list[str]:
    """The smallest set that is fit for the page's readings, with one of each quantity."""
    quantities, table = {each.quantity for each in kit}, outline.accuracy or _ranges(kit)
    for size in range(len(quantities), len(kit)):
        for chosen in combinations(kit, size):
            facts = [fact for each in chosen for fact in register.facts(each, [each.valid_until])]
            has_all = {each.quantity for each in chosen} == quantities
            if has_all and not core.instrument_problem(page, facts, table, values):
                return [each.key for each in chosen]
    return [each.key for each in kit]


def _ranges(kit: list[Instrument]) -> list[core.Accuracy]:
    """For an outline with no table: any accuracy will do, but the range must hold the reading."""
    return [core.Accuracy(each.quantity, 0, None, "1000000") for each in kit]
