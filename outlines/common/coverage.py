"""Grounds for covering a model (机型涵盖) that more than one outline allows."""

from collections.abc import Sequence

from outlines.rules import Condition, Expr, Ground, Item, Label, of_main, when


def _cab_grade(cab: Item) -> Expr:
    return when(cab.is_("enclosed"), 3, when(cab.is_("ordinary"), 2, when(cab.is_("simple"), 1, 0)))


def lesser_cab(cab: Item, *, clause: str, tests: Sequence[str], size: Item | None = None) -> Ground:
    """`size` is the row of the overall size, which changes with the cab."""
    grade = _cab_grade(cab)
    downward = Condition(
        grade < of_main(grade),
        Label(
            "驾驶室配置低于主机型（由高到低：封闭、普通、简易、无）",
            "Its cab is of a lower grade than the main model's (enclosed, ordinary, simple, none)",
        ),
        Label(
            "驾驶室配置高于主机型，不能反向涵盖。",
            "Its cab is of a higher grade than the main model's; coverage never goes upward.",
        ),
    )
    label, follows = (
        Label("驾驶室配置较低", "A lesser cab"),
        [] if size is None else [(cab, [size])],
    )
    return Ground(clause, label, [cab], [downward], tests, follows=follows)
