"""The worker's export of the list of applications, at two sizes."""

from collections.abc import Iterator

from appraisal.accounts.models import User
from appraisal.applications.models import Application
from appraisal.exports.models import Export
from benchmarks import crowd
from benchmarks.measuring import Figure
from benchmarks.processes import Cost, cost_of, growth

MANY = 20_000
WRITE = """
from appraisal.exports import making, models
making.write(models.Export.objects.get(pk={pk}))
"""


def measure() -> Iterator[Figure]:
    crowd.fill(MANY)
    # Drafts are not exported, and they would leave the two sizes short of ten to one.
    Application.objects.filter(stage="draft").delete()
    total = Application.objects.count()
    large = {format: _cost(format, total) for format in ("xlsx", "csv")}
    Application.objects.filter(pk__lt=Application.objects.all()[total // 10 - 1].pk).delete()
    for format, cost in large.items():
        work = f"Export {total:,} applications to .{format}"
        yield growth(work, _cost(format, total // 10), cost)


def _cost(format: str, rows: int) -> Cost:
    user = User.objects.get(username="crowd-administrator")
    export = Export.objects.create(
        user=user, listing="applications", format=format, language="zh-hans"
    )
    cost = cost_of(WRITE.format(pk=export.pk))
    export.refresh_from_db()
    assert export.rows == rows
    return cost
