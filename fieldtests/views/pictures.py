"""Striking out a photo without scripts, and the page on which the representative signs."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.translation import gettext as _

from appraisal.accounts.access import UserRequest, inspector_required
from appraisal.accounts.views.forms import accepted, form_page, posted
from appraisal.applications.models import Application
from outlines.rules.fields import Slot

from ..book import Book
from ..forms.pictures import StrikeForm, UnsignedForm
from ..services import photos, sign_offs, strikes
from .pages import field_page


@inspector_required
def strike_photo(request: UserRequest, pk: int, attachment_id: int) -> HttpResponse:
    application, form = _assigned(request, pk), StrikeForm(posted(request))
    photo = next((each for each in photos.on_record(application) if each.pk == attachment_id), None)
    if photo is None or not photo.kind.startswith(photos.PHOTO):
        raise Http404
    procedure, _shows = photos.subject_of(photo.kind)
    back = reverse("fieldtests:procedure", args=[pk, photo.machine_id, procedure]) + "#photos"
    if accepted(lambda: strikes.strike_out(photo, request.user, **form.cleaned_data), form):
        messages.success(request, _("The photo is struck out."))
        return redirect(back)
    context = {"photo": photo, "submit": _("Strike out"), "cancel_url": back}
    return form_page(request, form, _("Strike out a photo"), "fieldtests/strike.html", **context)


@inspector_required
def sign_off(request: UserRequest, pk: int) -> HttpResponse:
    """Its form is for a missing signature. A signature itself comes by sync."""
    application, form = _assigned(request, pk), UnsignedForm(posted(request))
    if accepted(
        lambda: sign_offs.note_unsigned(application, request.user, **form.cleaned_data), form
    ):
        messages.success(request, _("The reason is recorded."))
        return redirect("fieldtests:hand_in", pk)
    book = Book(application)
    return field_page(request, "sign_off", book, form=form, layout=_layout(book))


def _assigned(request: UserRequest, pk: int) -> Application:
    return get_object_or_404(Application.objects.assigned_to(request.user), pk=pk)


def _layout(book: Book) -> dict[str, Any]:
    """The names that static/field/signing.js sets the device's values beside, and its limits."""
    return {
        "machines": [
            {"id": machine.pk, "name": f"{machine.get_role_display()} {machine.model_name}"}
            for machine in book.machines.values()
        ],
        "procedures": [
            {"name": str(page.label), "rows": [_row(book, slot) for slot in book.slots_of(page)]}
            for page in book.outline.pages
        ],
        "longest_name": sign_offs.LONGEST_NAME,
        "largest_readings": sign_offs.LARGEST_READINGS,
    }


def _row(book: Book, slot: Slot) -> dict[str, Any]:
    """The outline's export words its own slots' values, and knows nothing of extra slots."""
    row: dict[str, Any] = {"path": slot.path, "name": str(slot.full_label)}
    if slot.path not in book.outline.slots:
        keys = getattr(slot.kind, "options", ())
        row["options"] = {key: str(slot.kind.describe(key)) for key in keys}
    return row
