"""A member of staff's own signing key."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.debug import sensitive_post_parameters

from appraisal.accounts.access import UserRequest, staff_required
from appraisal.accounts.views.forms import accepted, form_page, next_page, posted
from reports.forms import ChangePassphraseForm, ImportKeyForm, NewPassphraseForm, ReasonForm
from reports.models import SigningKey
from reports.services import keyring


@staff_required
@sensitive_post_parameters()
def my_key(request: UserRequest) -> HttpResponse:
    user, form = request.user, NewPassphraseForm(posted(request), request=request)
    if accepted(lambda: keyring.create(user, form.cleaned_data["passphrase"]), form):
        messages.success(request, _("Your signing key is ready."))
    key = user.signing_keys.usable().first()
    if key and form.is_bound:
        return redirect(next_page(request) if "next" in request.GET else "reports:my_key")
    earlier = user.signing_keys.exclude(pk__in=user.signing_keys.usable())
    return render(request, "reports/my_key.html", {"key": key, "form": form, "earlier": earlier})


@staff_required
@sensitive_post_parameters()
def import_key(request: UserRequest) -> HttpResponse:
    form = ImportKeyForm(posted(request), request.FILES or None, request=request)

    def keep() -> None:
        form.hand_to(keyring.import_pkcs12, request.user, form.cleaned_data["passphrase"])

    if accepted(keep, form):
        messages.success(request, _("Your signing key is ready."))
        return redirect("reports:my_key")
    return form_page(
        request,
        form,
        _("Import a certificate"),
        intro=_("Sign with an RSA certificate that a public authority has issued to you."),
        cancel_url=reverse("reports:my_key"),
    )


@staff_required
@sensitive_post_parameters()
def change_passphrase(request: UserRequest) -> HttpResponse:
    form = ChangePassphraseForm(posted(request), request=request)

    def change() -> None:
        given = form.cleaned_data
        keyring.change_passphrase(request.user, given["old"], given["passphrase"])

    if accepted(change, form):
        messages.success(request, _("Your signing passphrase is changed."))
        return redirect("reports:my_key")
    title = _("Change the signing passphrase")
    return form_page(request, form, title, cancel_url=reverse("reports:my_key"))


@staff_required
def revoke(request: UserRequest, key_id: int) -> HttpResponse:
    user = request.user
    reachable = SigningKey.objects.all() if user.is_administrator else user.signing_keys.all()
    key, form = get_object_or_404(reachable, pk=key_id), ReasonForm(posted(request))
    back = reverse("reports:my_key" if key.user == user else "reports:signatories")
    if accepted(lambda: keyring.revoke(key, user, form.cleaned_data["reason"]), form):
        messages.success(request, _("The key is revoked. Its holder can now make a new one."))
        return redirect(back)
    return form_page(
        request,
        form,
        _("Revoke the signing key of %(name)s") % {"name": key.user.name},
        intro=_("Issued reports stay valid. Drafts that this key has signed become void."),
        submit=_("Revoke the key"),
        cancel_url=back,
    )
