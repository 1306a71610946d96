"""The page that takes in waiting work, from the files that a tablet saved."""

from uuid import UUID

from django.core.files import File
from django.http import HttpResponse
from django.utils.translation import gettext as _

from appraisal.accounts.access import UserRequest, inspector_required
from appraisal.accounts.models import User
from appraisal.accounts.views.forms import form_page, posted
from appraisal.errors import Refused
from outlines.rules.labels import SEMICOLON

from ..forms.steps import WaitingWorkForm
from ..tablet import files

#: In the session: the photos that came and could not be read, so that they are not waited for.
REFUSED = "refused_photos"
MOST_REFUSED = 200


@inspector_required
def upload(request: UserRequest) -> HttpResponse:
    form = WaitingWorkForm(posted(request), request.FILES or None)
    sent = form.cleaned_data["file"] if form.is_valid() else []
    tried = [_try(file, request.user) for file in sorted(sent, key=lambda file: file.size)]
    arrivals = [arrival for _name, arrival, _problem in tried if arrival]
    refused = request.session.get(REFUSED, [])
    if more := [photo.id.hex for arrival in arrivals for photo in arrival.refused]:
        request.session[REFUSED] = refused = [*refused, *more][-MOST_REFUSED:]
    parts = max((arrival.parts for arrival in arrivals), key=len, default=[])
    to_come = [
        _("photos, part %(part)s of %(parts)s") % {"part": number, "parts": len(parts) - 1}
        if number
        else _("the readings")
        for number in files.still_to_come(parts, set(map(UUID, refused)))
    ]
    return form_page(
        request,
        form,
        _("Upload waiting work"),
        "fieldtests/upload.html",
        intro=_(
            "Choose the files that the tablet saved, one or several, in any order. Nothing is"
            " entered twice if it also syncs."
        ),
        submit=_("Upload"),
        megabytes=files.MAX_MEGABYTES,
        arrivals=tried,
        to_come=str(SEMICOLON).join(to_come),
        is_whole=bool(parts),
    )


def _try(file: File, actor: User) -> tuple[str, files.Arrival | None, str]:
    try:
        return files.name_of(file), files.receive(file, actor), ""
    except Refused as refusal:
        return files.name_of(file), None, str(refusal)
