"""The installable app: its start page, what it stores, and the addresses that it syncs with."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import PermissionDenied
from django.core.files.base import ContentFile
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, render
from django.templatetags.static import static
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import cache_control, never_cache
from django.views.decorators.http import require_POST, require_safe

from appraisal.accounts import glyphs
from appraisal.accounts.access import UserRequest, inspector_required, staff_required
from appraisal.accounts.models import Station
from appraisal.applications import uploads
from appraisal.applications.models import Application, Stage
from appraisal.decoding import decoders
from appraisal.errors import Refused
from outlines import registry
from outlines.rules.export import export

from ..book import Book
from ..tablet import batches, declared, pictures, receiving, snapshots
from .pages import book_or_404, field_page, from_the_station, is_for_storing
from .procedures import saved_results
from .rescue import upload as upload


@inspector_required
@require_safe
def home(request: UserRequest) -> HttpResponse:
    assigned = Application.objects.assigned_to(request.user).filter(stage=Stage.TESTING)
    ordered = assigned.select_related("company").order_by("test_date", "pk")
    return field_page(request, "home", assignments=[] if is_for_storing(request) else ordered)


@inspector_required
@require_safe
def pack(request: UserRequest, pk: int) -> HttpResponse:
    book = Book(get_object_or_404(Application.objects.assigned_to(request.user), pk=pk))
    snapshot = snapshots.snapshot(book, is_open=book.application.stage == Stage.TESTING)
    snapshot |= pictures.for_snapshot(book)
    listed = {**snapshots.pack(book), "declared": declared.for_tablets(book), "snapshot": snapshot}
    return from_the_station(request, JsonResponse(listed))


@staff_required
@require_safe
def declaration(request: UserRequest, pk: int) -> HttpResponse:
    book = book_or_404(request, pk)
    return field_page(request, "declared", book, parts=declared.parts(book))


@inspector_required
@require_safe
@cache_control(private=True, max_age=24 * 60 * 60)  # The address names the release.
def outline(request: UserRequest, key: str) -> HttpResponse:
    try:
        found = registry.get(key, request.GET.get("edition"))
    except LookupError:
        raise Http404 from None
    exported = export(found, request.GET.get("language"))
    exported = exported | {"printable": glyphs.printable_ranges()}
    return JsonResponse(exported, json_dumps_params={"ensure_ascii": False})


def _for_tablets(view: Callable[[UserRequest, int], HttpResponse]) -> Any:
    """A refusal acknowledges nothing, so the tablet keeps its changes and tries again."""

    @inspector_required
    @require_POST
    @wraps(view)
    def answer(request: UserRequest, pk: int) -> HttpResponse:
        try:
            return view(request, pk)
        except Application.DoesNotExist:
            raise Http404 from None
        except batches.Stranger as refusal:
            return JsonResponse({"error": "stranger", "message": str(refusal)}, status=409)
        except Refused as refusal:
            return JsonResponse({"error": "refused", "message": str(refusal)}, status=400)

    return answer


@_for_tablets
def sync(request: UserRequest, pk: int) -> HttpResponse:
    application = Application(pk=pk)  # Taking its lock reads it.
    batch = batches.read(request.body, request.user.pk)
    reception = receiving.receive(application, request.user, batch.changes)
    reception.book.station = Station.for_request(request)
    return _acknowledge(batch, reception)


@_for_tablets
def sync_photo(request: UserRequest, pk: int) -> HttpResponse:
    application = Application.objects.get(pk=pk)
    batch = batches.read(request.POST.get("batch", ""), request.user.pk)
    if not receiving.was_ever_assigned(application, request.user):
        raise PermissionDenied
    if len(batch.changes) != 1:
        raise Refused(_("Photos are sent one at a time."))
    try:
        upload = uploads.check(request.FILES.get("file") or ContentFile(b""), photo=True)
    except decoders.Busy:
        raise  # Not a refusal of the photo, which the tablet would never send again.
    except Refused as refusal:
        return JsonResponse({"format": batches.FORMAT, "refused": str(refusal)})
    reception = receiving.receive_photo(application, request.user, batch.changes[0], upload)
    return _acknowledge(batch, reception)


def _acknowledge(batch: batches.Batch, reception: receiving.Reception) -> HttpResponse:
    book = reception.book
    answer = {
        "format": batches.FORMAT,
        "acknowledged": [change.facts["id"] for change in batch.changes],
        "clock_error": batch.clock_error,
        "snapshot": snapshots.snapshot(book, is_open=reception.closed is None)
        | pictures.for_snapshot(book, batch.changes),
        "results": saved_results(book, batch.facts.get("show")),
    }
    return JsonResponse(answer, json_dumps_params={"ensure_ascii": False})


@login_not_required
@require_safe
@never_cache
def worker(request: HttpRequest) -> HttpResponse:
    return render(request, "fieldtests/worker.js", content_type="text/javascript")


@login_not_required
@require_safe
def manifest(request: HttpRequest) -> HttpResponse:
    icons = [
        {"src": static(f"field/icon-{size}.png"), "sizes": f"{size}x{size}", "type": "image/png"}
        for size in (192, 512)
    ]
    content = {
        "name": _("Field work"),
        "id": reverse("fieldtests:home"),
        "start_url": reverse("fieldtests:home"),
        "scope": "/",
        "display": "standalone",
        "theme_color": "#17382c",
        "background_color": "#f6f5f0",
        "icons": icons,
    }
    return JsonResponse(content, content_type="application/manifest+json")
