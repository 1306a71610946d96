"""An application's verdict and reports."""

import datetime
from typing import Any

from django.http import Http404, HttpResponseBase
from django.shortcuts import get_object_or_404
from ninja import Field, Router, Schema

from appraisal.accounts.access import UserRequest
from appraisal.applications import frame
from fieldtests import verdicts
from reports.models import Report
from reports.views import files

from ..protocol import errors
from .outlines import Judgement

router = Router(tags=["Results"])

READING = errors(401, 404)


class IssuedReport(Schema):
    id: int
    number: str
    status: Report.Status
    status_reason: str = Field(description="Why it was replaced or withdrawn.")
    conclusion: str
    issued_at: datetime.datetime
    sha256: str = Field(description="Of the signed PDF.")
    public_url: str = Field(description="The page on which anyone can verify it.")


class Verdict(Schema):
    computed_at: datetime.datetime
    stale: bool = Field(description="The record or the rules have changed since.")
    report: IssuedReport | None = Field(description="Null while the verdict is not yet signed.")
    judgement: Judgement


@router.get("/{int:application_id}/verdict", response={200: Verdict, **READING})
def get_verdict(request: UserRequest, application_id: int) -> dict[str, Any]:
    """Staff get the latest verdict. A manufacturer gets that of the latest issued report."""
    application = frame.application_or_404(request, application_id)
    issued = application.reports.issued().select_related("draft__verdict")
    if request.user.is_staff:
        verdict = verdicts.latest(application)
        report = issued.filter(draft__verdict=verdict).last()
    else:
        report = issued.last()
        verdict = report.draft.verdict if report and report.draft else None
    if verdict is None:
        raise Http404
    return {
        "computed_at": verdict.created_at,
        "stale": not verdicts.is_fresh(verdict),
        "report": report,
        "judgement": verdict.judged,
    }


@router.get("/{int:application_id}/reports", response={200: list[IssuedReport], **READING})
def list_reports(request: UserRequest, application_id: int) -> Any:
    """Every report that was issued, oldest first. At most one is valid."""
    return frame.application_or_404(request, application_id).reports.issued()


@router.get(
    "/{int:application_id}/reports/{int:report_id}/pdf",
    response=READING,
    openapi_extra={
        "responses": {200: {"description": "The signed report", "content": {"application/pdf": {}}}}
    },
)
def download_report(request: UserRequest, application_id: int, report_id: int) -> HttpResponseBase:
    report = get_object_or_404(list_reports(request, application_id), pk=report_id)
    return files.download(request, report.application_id, report.pk)
