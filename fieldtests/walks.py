"""The plots or passes that several procedures share, as the outline's declaration shows them."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache, cached_property

from outlines.rules import Label, Procedure, Repeat
from outlines.rules.fields import Slot, fields_of
from outlines.rules.outline import Outline


@dataclass(frozen=True, eq=False)
class Walk:
    """`repeats` holds each procedure's own declaration of the same plots."""

    key: str
    repeats: dict[Procedure, Repeat]

    @cached_property
    def labels(self) -> list[Label]:
        repeat = next(iter(self.repeats.values()))
        return [repeat.label.format(n=i + 1) for i in range(repeat.count)]

    def cells(self, procedure: Procedure, number: int) -> set[str]:
        """The paths that a procedure has in one plot. The first plot is number 1."""
        repeat = self.repeats[procedure]
        return {f"{repeat.path}.{number - 1}.{field.key}" for field in repeat.fields}


@cache
def of(outline: Outline) -> list[Walk]:
    """Repeats are of the same plots if they are declared alike, for work on the same site."""
    groups: list[dict[Procedure, Repeat]] = []
    for page in outline.pages:
        for repeat in (node for node in page.fields if isinstance(node, Repeat)):
            for group in groups:
                if all(_are_alike(repeat, r) and _share_a_site(page, p) for p, r in group.items()):
                    group[page] = repeat
                    break
            else:
                groups.append({page: repeat})
    walks: list[Walk] = []
    for group in (each for each in groups if len(each) > 1):
        page, repeat = next(iter(group.items()))
        is_taken = any(walk.key == repeat.key for walk in walks)
        walks.append(Walk(f"{page.key}-{repeat.key}" if is_taken else repeat.key, group))
    return walks


def _are_alike(one: Repeat, other: Repeat) -> bool:
    return (one.key, one.label, one.count) == (other.key, other.label, other.count)


def _share_a_site(one: Procedure, other: Procedure) -> bool:
    """In one section, and one of them is measured under all of the other's conditions."""
    fewer, more = sorted((set(one.under), set(other.under)), key=len)
    return one.section == other.section and fewer <= more


def slots_at(outline: Outline, walk: Walk, procedure: Procedure, number: int) -> list[Slot]:
    """A procedure's cells on one plot's page, with those of no plot where they are needed.

    What is declared before the plots, or decides which cells they have, comes with the first.
    What is declared after them comes with the last, and a waiver with each.
    """
    repeat, here = walk.repeats[procedure], walk.cells(procedure, number)
    walked = [each.repeats.get(procedure) for each in of(outline)]
    waivers = {rule.waiver for rule in procedure.rules}
    deciding = fields_of(*(test for f in repeat.fields for test in (f.applies, f.optional)))
    before, plot, after = [], [], []
    for slot in procedure.slots:
        if slot.field.parent is repeat:
            plot += [slot] if slot.path in here else []
        elif slot.field in waivers:
            after.append(slot)
        elif slot.field.parent in walked:
            continue
        elif not plot or slot.field in deciding:
            before += [slot] if number == 1 else []
        elif number == repeat.count:
            after.append(slot)
    return [*before, *plot, *after]


def beside(outline: Outline, path: str) -> dict[Procedure, list[Slot]]:
    """What the other procedures have on the page of the plot that a cell belongs to."""
    own = outline.procedure_of[path]
    return {
        other: slots_at(outline, walk, other, number)
        for walk in of(outline)
        for number in range(1, len(walk.labels) + 1)
        if own in walk.repeats and path in walk.cells(own, number)
        for other in walk.repeats
        if other is not own
    }


def conditions_of(outline: Outline, procedures: Iterable[Procedure]) -> set[Procedure]:
    """The pages that record what these procedures are measured under."""
    keys = {outline.rules[key].procedure for each in procedures for key in each.under}
    return {outline.procedures[key] for key in keys}
