from outlines.common import checks, table
from outlines.models import FormulaSet, SafetyChecklist, SpecTable
from outlines.rules import (
    Check,
    Count,
    Field,
    Item,
    Label,
    Procedure,
    Repeat,
    at_least,
    mean,
    only_for,
    percent,
    require,
)

from . import limits


class SeederSpec(SpecTable):
    product_name = table.product_name(1)
    model = table.model(1)
    rows = Item(2, Label("行数", "Rows"), Count(positive=True))
    row_spacing_mm = Item(
        3, Label("行距", "Row spacing"), table.LENGTH, applies=rows > 1, tolerance=5
    )

    class Meta:
        proxy = True


GUARDS = checks.guards_part("4")


class SeederSafety(SafetyChecklist):
    chain_guard = Check.alone(
        GUARDS, Label("链条", "Chain"), Label("链条有护罩", "The chain is guarded")
    )
    handle_gap = Check.alone(
        GUARDS,
        Label("扶手间距", "Handles"),
        figures=[checks.dimension("gap_mm", Label("间距", "Gap"), at_least(320))],
        scopes=[only_for(SeederSpec.rows > 1, Label("多行机型", "seeders of several rows"))],
    )

    class Meta:
        proxy = True


holes = Field("holes", Label("穴数", "Holes"), Count(), symbol="N")
empty = Field("empty", Label("空穴数", "Empty holes"), Count(), symbol="n")
sowing = Procedure(
    "sowing",
    Label("播种试验", "Sowing"),
    clause="5",
    section="performance",
    under=["sample"],
    method=Label(
        "在 2 个测区清点穴数和空穴数。", "In two plots, count all holes and the empty ones."
    ),
    fields=[Repeat("plots", Label("测区 {n}", "Plot {n}"), 2, [holes, empty])],
)
sowing.rule(
    "empty_hole_rate",
    Label("空穴率", "Empty-hole rate"),
    formula="1",
    conditions=[require(holes, at_least(50))],
    value=mean(percent(empty, of=holes)),
    unit="%",
    limit=limits.EMPTY_HOLE_RATE.value,
)


class SeederFormulas(FormulaSet):
    sowing = sowing

    class Meta:
        proxy = True
