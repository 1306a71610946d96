"""Rows and kinds of value that several spec tables share. A row takes its number, as `Item` does."""

from functools import partial
from typing import Protocol, Unpack

from outlines.rules import Expr, Item, Label, Number, Size, Term, Text, mentions, rules_out
from outlines.rules.contradictions import Contradiction
from outlines.rules.items import ItemOptions
from outlines.rules.kinds import Kind

from .choices import RUNNING_GEAR

LENGTH = Number("mm", positive=True, usual=(100, 6000))
OVERALL_SIZE = Size(Number("mm", positive=True, usual=(300, 15000)))
KILOWATTS = Number("kW", positive=True, usual=("0.2", 400))
SPEED = Number("r/min", positive=True, usual=(300, 30000))
VOLTS = Number("V", positive=True)

_NAME = Label("型号名称", "Model and name")
_BETWEEN_WHEELS = Label(
    "左右车轮接地中心之间的距离。", "Between the centres of the two wheels' contact patches."
)


def promised(item: Item) -> Term:
    """For a limit that rests on a declared value, which a result may share its name with."""
    return Term("", Label("企业明示值", "declared value"), item, item.kind.unit)


def names_wheels(tracked: Expr, *texts: Item) -> Contradiction:
    """A machine on tracks whose name or structure says wheels. A reel or a gear is no wheel."""
    wheels = "(?<![禾星齿链叶带飞滚])[轮輪]式|轮胎|[四两]轮驱动|wheeled"
    return rules_out(tracked, *texts, shown=lambda text: mentions(text, wheels))


def names_tracks(wheeled: Expr, *texts: Item) -> Contradiction:
    tracks = "(?<![非无半装配换])履[带帶]|tracked|crawler"
    return rules_out(wheeled, *texts, shown=lambda text: mentions(text, tracks))


class _Row(Protocol):
    def __call__(
        self,
        row: int | None,
        *,
        label: Label = ...,
        kind: Kind = ...,
        **options: Unpack[ItemOptions],
    ) -> Item: ...


def _row(label: Label, kind: Kind, **options: Unpack[ItemOptions]) -> _Row:
    return partial(Item, label=label, kind=kind, **options)


product_name = _row(Label("产品名称", "Product name"), Text(), heading=_NAME)
model = _row(Label("产品型号", "Model"), Text(50), heading=_NAME)
running_gear = _row(Label("行走装置", "Running gear"), RUNNING_GEAR)
wheelbase = _row(Label("轴距", "Wheelbase"), LENGTH, shows_part=False)
steering_track = _row(Label("导向轮轮距", "Steering-wheel track"), LENGTH, hint=_BETWEEN_WHEELS)
steering_tyre = _row(Label("导向轮轮胎规格", "Steering-wheel tyres"), Text(50))
drive_track = _row(Label("驱动轮轮距", "Drive-wheel track"), LENGTH, hint=_BETWEEN_WHEELS)
drive_tyre = _row(Label("驱动轮轮胎规格", "Drive-wheel tyres"), Text(50))
track_width = _row(Label("履带宽度", "Track width"), Number("mm", positive=True, usual=(50, 1000)))
track_gauge = _row(
    Label("履带轨距", "Track gauge"),
    LENGTH,
    hint=Label("左右履带中心面之间的距离。", "Between the middle planes of the two tracks."),
)
