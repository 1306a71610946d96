"""The outlines, the schema of their records, and judging a record."""

from typing import Annotated, Any

from django.http import Http404, HttpRequest
from django.utils.translation import gettext as _
from ninja import Body, Field, Router, Schema
from pydantic import BeforeValidator

from appraisal.applications import coverage
from appraisal.applications.declaration import BadValues
from outlines import registry
from outlines.rules.judging import judge
from outlines.rules.outline import Outline
from outlines.rules.reading import BadRecord
from outlines.rules.results import Status

from .. import record_schema
from ..protocol import errors

router = Router(tags=["Outlines"])

Worded = Annotated[str, BeforeValidator(str)]


class DocumentWanted(Schema):
    key: str
    label: Worded
    photo: bool
    for_covered: bool = Field(description="A further model needs it too.")


class OutlineSummary(Schema):
    key: str
    edition: str
    editions: list[str] = Field(description="Oldest first.")
    code: str
    title: Worded
    scope: Worded
    documents: list[DocumentWanted]
    further_models: list[str] = Field(description="The roles that a further model may have.")

    @staticmethod
    def resolve_editions(outline: Outline) -> list[str]:
        return [each.edition for each in registry.editions(outline.key)]

    @staticmethod
    def resolve_further_models(outline: Outline) -> list[str]:
        return [role.value for role in coverage.roles(outline)]


class Words(Schema):
    zh: str
    en: str


class Result(Schema):
    status: Status
    value: str | None = Field(description="Unrounded, to at least 12 digits, in `unit`.")
    unit: str
    section: str
    clause: str
    label: Words
    shown: Words = Field(description="Rounded for display, or the findings in words.")
    declared: Words
    limit: Words
    formula: Words
    working: Words
    reason: Words
    warnings: list[Words]
    missing: list[str] = Field(description="The paths that are still blank.")
    external: bool


class ModelJudgement(Schema):
    role: str
    model: str
    conclusion: Status
    listed: bool = Field(description="The conclusion extends to this model.")
    reasons: list[Words]
    results: dict[str, Result]


class Judgement(Schema):
    outline: str
    edition: str
    conclusion: Status
    sections: dict[str, Status]
    results: dict[str, Result]
    models: list[ModelJudgement]
    warnings: list[Words]


@router.get("/outlines", response=list[OutlineSummary], auth=None)
def list_outlines(request: HttpRequest) -> list[Outline]:
    """The newest edition of each outline."""
    return registry.newest()


@router.get("/outlines/{key}", response={200: OutlineSummary, **errors(404)}, auth=None)
def get_outline(request: HttpRequest, key: str, edition: str | None = None) -> Outline:
    try:
        return registry.get(key, edition)
    except LookupError:
        raise Http404 from None


@router.get("/outlines/{key}/schema", response={200: dict[str, Any], **errors(404)}, auth=None)
def get_record_schema(request: HttpRequest, key: str, edition: str | None = None) -> dict[str, Any]:
    """The JSON Schema of a record. Its `spec` is what an application declares."""
    return record_schema.of(get_outline(request, key, edition))


@router.post("/judge", response={200: Judgement, **errors(400, 401, 422)})
def judge_record(request: HttpRequest, record: Body[dict[str, Any]]) -> dict[str, Any]:
    """Judge a record, whole or partial, as `manage.py judge` does. Nothing is stored."""
    try:
        return judge(registry.read_record(record)).to_json()
    except BadRecord as error:
        raise BadValues({error.field: str(error.reason)}) from None


def outline_or_refuse(key: str) -> Outline:
    try:
        return registry.get(key)
    except LookupError:
        raise BadValues({"outline": _("Choose one of the outlines.")}) from None
