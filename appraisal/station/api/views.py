"""The page on which a user makes and revokes their API tokens."""

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from appraisal.accounts.access import UserRequest, user_required
from appraisal.accounts.views.forms import posted
from appraisal.applications.forms.starting import OnceForm
from appraisal.errors import Refused

from . import tokens


class TokenForm(OnceForm):
    name = forms.CharField(label=gettext_lazy("Which program will use it"), max_length=60)


@user_required
@never_cache
def index(request: UserRequest) -> HttpResponse:
    form, secret = TokenForm(posted(request)), ""
    if form.is_valid():
        try:
            secret = tokens.issue(request.user, **form.cleaned_data)
        except Refused as refusal:
            form.add_error(None, str(refusal))
        else:
            form = TokenForm()
    standing = request.user.api_tokens.filter(revoked_at=None)
    return render(request, "api/tokens.html", {"form": form, "secret": secret, "tokens": standing})


@user_required
@require_POST
def revoke(request: UserRequest, pk: int) -> HttpResponse:
    tokens.revoke(get_object_or_404(request.user.api_tokens, pk=pk), request.user)
    messages.success(request, _("The token is revoked."))
    return redirect("tokens:index")
