from typing import Any

from django.db.models import QuerySet
from ninja import Field, Schema


class Paging(Schema):
    limit: int = Field(50, ge=1, le=200)
    offset: int = Field(0, ge=0, le=10**9)

    def of(self, found: QuerySet[Any]) -> dict[str, Any]:
        return {"count": found.count(), "items": found[self.offset : self.offset + self.limit]}


class Page(Schema):
    count: int = Field(description="How many there are on all pages together.")
