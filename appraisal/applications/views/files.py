"""The only way to an uploaded file."""

from django.db.models.fields.files import FieldFile
from django.http import FileResponse, Http404
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_safe

from appraisal.accounts.access import UserRequest, user_required

from ..models import Attachment


@user_required
@require_safe
def download(request: UserRequest, pk: int, attachment_id: int) -> FileResponse:
    return response_for(_visible(request, pk, attachment_id))


@user_required
@require_safe
def preview(request: UserRequest, pk: int, attachment_id: int) -> FileResponse:
    return _serve(_visible(request, pk, attachment_id).preview, "preview.jpg", "image/jpeg")


def response_for(attachment: Attachment) -> FileResponse:
    return _serve(attachment.file, attachment.name, attachment.content_type)


def _visible(request: UserRequest, pk: int, attachment_id: int) -> Attachment:
    visible = Attachment.objects.visible_to(request.user)
    return get_object_or_404(visible, application=pk, pk=attachment_id)


def _serve(file: FieldFile, name: str, content_type: str) -> FileResponse:
    """A picture opens in the browser. A PDF can carry scripts, so it is always a download."""
    if not file:
        raise Http404
    return FileResponse(
        file.open("rb"),
        filename=name,
        content_type=content_type,
        as_attachment=not content_type.startswith("image/"),
        headers={"Cache-Control": "private, no-cache"},
    )
