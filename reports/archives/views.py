from django import forms
from django.contrib import messages
from django.http import FileResponse, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from appraisal.accounts.access import UserRequest, administrator_required
from appraisal.accounts.views.forms import accepted, form_page, posted

from . import keeping
from .models import Archive, ArchiveSettings


class SettingsForm(forms.ModelForm):
    class Meta:
        model = ArchiveSettings
        fields = ["retention_years"]


@administrator_required
@require_safe
def download(request: UserRequest, pk: int, archive_id: int | None = None) -> FileResponse:
    """The newest, unless one is named."""
    found = Archive.objects.filter(application=pk)
    archive = get_object_or_404(found.exclude(file=""), pk=archive_id or found.values("pk")[:1])
    day = f"-{timezone.localdate(archive.archived_at)}" if archive_id else ""
    return FileResponse(
        archive.file.open("rb"),
        filename=f"{archive.application.number}{day}.zip",
        as_attachment=True,
        headers={"Cache-Control": "private, no-cache"},
    )


@administrator_required
def settings(request: UserRequest) -> HttpResponse:
    form = SettingsForm(posted(request), instance=ArchiveSettings.current())
    if accepted(lambda: keeping.save_settings(request.user, **form.cleaned_data), form):
        messages.success(request, _("The settings are saved."))
        return redirect("archives:settings")
    intro = _(
        "At least six years. Each archive states the period that held when it was made. Nothing"
        " here deletes an archived case, even after that."
    )
    return form_page(request, form, _("Retention of archives"), intro=intro)
