"""Waivers: an inspector's word that the machine has no such part, and when that word counts."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from .expressions import ALWAYS, Const, Expr
from .fields import Field
from .functions import any_of, as_recorded, filled, holds
from .kinds import Text
from .labels import BLANK, Label
from .statements import Condition, warn_unless

#: For `may_lack`, where a released edition allowed a waiver: records may hold one, and none counts.
NO_LONGER = Const(False)

ONLY_IF_ABSENT = Label("仅在样机无此部件时填写。", "Only if the machine has no such part.")
ONLY_WITHOUT = Label(
    "仅在样机没有{part}时填写，填一处即适用于该部件的全部检查项。",
    "Only if the machine has no {part}. One reason serves for all the checks on that part.",
)
REFUSED = Label(
    "此项注明了不适用（“{reason}”），但该部件是必备的，或记录表明样机有该部件，因此照常判定；应有而没有的，记为不符合。",
    "This is marked not applicable (“{reason}”), but the part is compulsory or the record shows "
    "it, so it is judged. What is required and absent does not conform.",
)


@dataclass(frozen=True, eq=False)
class Absence:
    """A reason in any of `reasons` waives a rule, unless the record has `shown` the part."""

    reasons: Sequence[Field]
    shown: Expr


class Fitting:
    """A part that a machine may lack, such as its ladder. Its checks are waived all together.

    may_lack: the machines that can be without it, by their spec table.
    shown_by: other fittings that could not be there without it.
    or_else: a fitting of the same purpose; a machine has at least one of the two.
    """

    def __init__(
        self,
        label: Label = BLANK,
        may_lack: Expr = ALWAYS,
        *,
        shown_by: Sequence[Fitting] = (),
        or_else: Fitting | None = None,
    ) -> None:
        self.may_lack, self.shown_by, self.or_else = may_lack, shown_by, or_else
        self.hint = ONLY_WITHOUT.format(part=label) if label else ONLY_IF_ABSENT
        # Its checks add these as they are declared.
        self.reasons: list[Field] = []
        self.readings: list[Field] = []
        if or_else is not None:
            or_else.or_else = self

    @cached_property
    def absence(self) -> Absence:
        signs = [field for each in (self, *self.shown_by) for field in each.readings]
        signs += self.or_else.reasons if self.or_else else []
        return Absence(tuple(self.reasons), any_of(*map(filled, signs)))


def waiver(applies: Expr = ALWAYS, hint: Label = BLANK) -> Field:
    """The field for a rule's `waiver`."""
    label = Label("不适用的理由", "Reason why it does not apply")
    return Field("not_applicable", label, Text(200), applies=applies, hint=hint or ONLY_IF_ABSENT)


def refusal(field: Field) -> Condition:
    """The caution on a rule that is judged though its waiver has a reason in it."""
    reason = as_recorded(field)
    return warn_unless(~holds(filled(reason)), REFUSED, reason=reason)
