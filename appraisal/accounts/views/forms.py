"""What the views of this app do with a form."""

from collections.abc import Callable
from typing import Any

from django.forms import BaseForm
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _

from appraisal.errors import Refused


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


def accepted(action: Callable[[], object], *forms: BaseForm) -> bool:
    """Run the action if every form is valid. A refusal becomes an error of the first form."""
    validity = [form.is_valid() for form in forms]
    if all(validity):
        try:
            action()
        except Refused as refusal:
            forms[0].add_error(None, str(refusal))
        else:
            return True
    for form in forms:
        _ask_again_for_files(form)
    return False


def _ask_again_for_files(form: BaseForm) -> None:
    """A browser forgets the chosen file when the page comes back."""
    for name in form.fields:
        if form.add_prefix(name) in form.files and name not in form.errors:
            form.add_error(name, _("Nothing was saved, so choose the file again."))


def form_page(
    request: HttpRequest,
    form: BaseForm,
    title: str,
    template: str = "site/form_page.html",
    **context: Any,
) -> HttpResponse:
    return render(request, template, {"form": form, "title": title, **context})


def next_page(request: HttpRequest) -> str:
    """Where the user was going, if that is on this site."""
    url = request.GET.get("next", "")
    return url if url.startswith("/") and url_has_allowed_host_and_scheme(url, None) else "/"
