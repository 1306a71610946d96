"""The signature fields of a report, in the order in which they are signed."""

from dataclasses import dataclass

INSPECTOR = "inspector"
REVIEWER = "reviewer"
APPROVER = "approver"
SEAL = "seal"

PEOPLE = (INSPECTOR, REVIEWER, APPROVER)
ALL = (*PEOPLE, SEAL)


@dataclass(frozen=True)
class Place:
    """Where a field lies: a page counted from 0, and its corners in points."""

    name: str
    page: int
    box: tuple[int, int, int, int]
