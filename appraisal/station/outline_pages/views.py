from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_http_methods, require_safe

from outlines import registry
from outlines.rules import Outline

from .describing import describe
from .trying import Trial, can_be_tried


def _outline(key: str, edition: str | None) -> Outline:
    try:
        return registry.get(key, edition)
    except LookupError:
        raise Http404 from None


@login_not_required
@require_safe
def index(request: HttpRequest) -> HttpResponse:
    return render(request, "outlines/index.html", {"outlines": registry.newest()})


@login_not_required
@require_safe
def detail(request: HttpRequest, key: str, edition: str | None = None) -> HttpResponse:
    outline = _outline(key, edition)
    context = {"outline": outline, "editions": registry.editions(key), "newest": registry.get(key)}
    context["corrections"] = [c for each in registry.releases(outline) for c in each.corrections]
    return render(request, "outlines/detail.html", context | describe(outline))


@login_not_required
@require_http_methods(["GET", "HEAD", "POST"])
def try_figures(request: HttpRequest, key: str, edition: str, procedure: str) -> HttpResponse:
    outline = _outline(key, edition)
    offered = [page for page in outline.pages if can_be_tried(page)]
    page = outline.procedures.get(procedure)
    if page is None or page not in offered:
        raise Http404
    example = registry.examples(key).passing().values if "example" in request.GET else {}
    trial = Trial(outline, page, example, request.POST if request.method == "POST" else None)
    context = {"outline": outline, "procedure": page, "offered": offered, "trial": trial}
    return render(request, "outlines/try.html", context)
