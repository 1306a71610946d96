"""The public register of certificates."""

import datetime
from typing import Any

from django.http import HttpRequest
from ninja import Field, Query, Router, Schema

from reports.certificates.models import Certificate, Status

from ..paging import Page, Paging
from ..protocol import errors

router = Router(tags=["Register"])


class Search(Paging):
    q: str = Field("", max_length=100, description="Words of the number, manufacturer or model.")


class Entry(Schema):
    number: str
    standing: Status = Field(description="Only `valid` and `expiring` are in force today.")
    valid_from: datetime.date
    valid_until: datetime.date
    manufacturer: str = Field(validation_alias="report.manufacturer")
    product_name: str = Field(validation_alias="report.product_name")
    model_name: str = Field(validation_alias="report.model_name")
    covered_models: list[str] = Field(validation_alias="report.covered_models")
    report_number: str = Field(validation_alias="report.number")
    public_url: str


class Register(Page):
    items: list[Entry]


@router.get("/register", response={200: Register, **errors(422)}, auth=None)
def search_register(request: HttpRequest, search: Query[Search]) -> dict[str, Any]:
    """Every certificate that was issued, newest first, whether or not it still stands."""
    issued = Certificate.objects.issued().with_standing().matching(search.q)
    return search.of(issued.select_related("report").reverse())
