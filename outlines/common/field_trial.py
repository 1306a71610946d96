"""A field trial report (实地试验验证报告) whose form the outline prescribes."""

from dataclasses import KW_ONLY, dataclass
from fractions import Fraction

from outlines.rules import Document, Label, Outline

USE = Label(
    "提供评价意见的用户，使用该产品应不少于 {seasons} 个作业季节或累计 {hours} h。",
    "The user who gives an opinion must have used the product for at least {seasons} working season or {hours} h in all.",
)


@dataclass(frozen=True, eq=False)
class FieldTrial(Document):
    """Listed among an outline's documents, it switches the form and its PDF on.

    `scheme` heads the form. `section` is the one whose tests such a report may stand in for.
    The user who is quoted needs `seasons` working seasons with the product, or `hours` in all.
    """

    _: KW_ONLY
    scheme: Label
    clause: str
    section: str
    seasons: int
    hours: int

    @property
    def rule(self) -> Label:
        return USE.format(seasons=self.seasons, hours=self.hours)

    def is_enough_use(self, seasons: Fraction | None, hours: Fraction | None) -> bool:
        return (seasons or 0) >= self.seasons or (hours or 0) >= self.hours


def declared_by(outline: Outline) -> FieldTrial | None:
    return next((each for each in outline.documents if isinstance(each, FieldTrial)), None)
