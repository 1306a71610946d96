"""The only way to a report's files."""

import io

from csp.constants import SELF
from csp.decorators import csp_replace
from django.http import FileResponse, Http404
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_safe

from appraisal.accounts.access import UserRequest, staff_required, user_required
from reports.models import Draft, Report
from reports.views.signing import draft_or_404

# Some browsers show a PDF as an embedded object, which the site's policy forbids.
in_the_browser = csp_replace({"object-src": [SELF]})


@user_required
@require_safe
def download(request: UserRequest, pk: int, report_id: int) -> FileResponse:
    issued = Report.objects.visible_to(request.user).issued()
    report = get_object_or_404(issued, application=pk, pk=report_id)
    return _pdf(report.file.open("rb"), report.file_stem, as_attachment=True)


@in_the_browser
@staff_required
@require_safe
def draft(request: UserRequest, pk: int, draft_id: int) -> FileResponse:
    """Only while it is open: a void draft's signatures must not leave the station."""
    found = _rendered(request, pk, draft_id)
    if found.closed_at:
        raise Http404
    return _pdf(io.BytesIO(found.content()), f"{found.report.file_stem}-draft")


@in_the_browser
@staff_required
@require_safe
def raw_record(request: UserRequest, pk: int, draft_id: int) -> FileResponse:
    found = _rendered(request, pk, draft_id)
    return _pdf(found.raw_record.open("rb"), f"{found.report.file_stem}-raw-record")


def _rendered(request: UserRequest, pk: int, draft_id: int) -> Draft:
    found = draft_or_404(request, pk, draft_id)
    if not found.file:
        raise Http404
    return found


def _pdf(file: object, stem: str, *, as_attachment: bool = False) -> FileResponse:
    return FileResponse(
        file,
        filename=f"{stem}.pdf",
        content_type="application/pdf",
        as_attachment=as_attachment,
        headers={"Cache-Control": "private, no-cache"},
    )
