from django.core.exceptions import PermissionDenied
from django.http import FileResponse, Http404, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from appraisal.accounts.access import UserRequest, user_required
from appraisal.errors import Refused
from appraisal.exports import making
from appraisal.exports.models import Export
from appraisal.exports.tables import listings
from appraisal.exports.writers import WRITERS


@user_required
@require_POST
def start(request: UserRequest, listing: str, format: str) -> HttpResponseBase:
    if listing not in listings or format not in WRITERS:
        raise Http404
    if request.user.role not in listings[listing].roles:
        raise PermissionDenied
    asked = {"listing": listing, "query": request.GET.urlencode(), "format": format}
    export = Export(user=request.user, language=request.LANGUAGE_CODE, **asked)
    try:
        made = making.start(export)
    except Refused as refusal:
        return render(request, "exports/refused.html", {"reason": refusal}, status=400)
    if isinstance(made, Export):
        return redirect(made)
    return FileResponse(made, as_attachment=True, filename=str(export))


@user_required
@require_safe
@never_cache
def progress(request: UserRequest, pk: int) -> HttpResponse:
    export = _own(request, pk)
    context = {"export": export, "has_failed": making.has_failed(export)}
    return render(request, "exports/progress.html", context)


@user_required
@require_safe
@never_cache
def download(request: UserRequest, pk: int) -> HttpResponseBase:
    export = _own(request, pk)
    if not export.file:
        return redirect(export)
    return FileResponse(export.file.open("rb"), as_attachment=True, filename=str(export))


def _own(request: UserRequest, pk: int) -> Export:
    allowed = [name for name, listing in listings.items() if request.user.role in listing.roles]
    return get_object_or_404(request.user.exports, pk=pk, listing__in=allowed)
