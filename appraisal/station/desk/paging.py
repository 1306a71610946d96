"""Pages of a list that never counts or reads all of its rows."""

from dataclasses import dataclass
from typing import Any

from django.db.models import QuerySet

PAGE_SIZE = 25
MOST_COUNTED = 500
LAST_PAGE = 100_000


@dataclass(frozen=True)
class Page:
    """Answers what site/pagination.html asks of Django's own page."""

    rows: list[Any]
    number: int
    has_next: bool
    count: int

    @classmethod
    def of(cls, queryset: QuerySet[Any], asked: str | None) -> "Page":
        """The page's rows are primary keys, so that only they need their joins and annotations."""
        readable = asked is not None and asked.isdecimal() and len(asked) < 10
        number = min(max(int(asked), 1), LAST_PAGE) if asked and readable else 1
        start = (number - 1) * PAGE_SIZE
        keys = queryset.values_list("pk", flat=True)
        head = list(keys[: MOST_COUNTED + 1])
        if len(head) <= MOST_COUNTED:
            number = min(number, max(1, -(-len(head) // PAGE_SIZE)))
            start = (number - 1) * PAGE_SIZE
        end = start + PAGE_SIZE + 1
        is_in_head = len(head) <= MOST_COUNTED or end <= len(head)
        rows = head[start:end] if is_in_head else list(keys[start:end])
        return cls(rows[:PAGE_SIZE], number, len(rows) > PAGE_SIZE, len(head))

    @property
    def shown_count(self) -> str:
        return f"{MOST_COUNTED}+" if self.count > MOST_COUNTED else str(self.count)

    @property
    def has_previous(self) -> bool:
        return self.number > 1

    @property
    def has_other_pages(self) -> bool:
        return self.has_next or self.has_previous

    @property
    def next_page_number(self) -> int:
        return self.number + 1

    @property
    def previous_page_number(self) -> int:
        return self.number - 1
