from django.core.paginator import Paginator
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST, require_safe

from appraisal.accounts.access import UserRequest, user_required

PAGE_SIZE = 30


@user_required
@require_safe
def index(request: UserRequest) -> HttpResponse:
    page = Paginator(request.user.notifications.all(), PAGE_SIZE).get_page(request.GET.get("page"))
    return render(request, "notifications/index.html", {"page": page})


@user_required
@require_safe
def follow(request: UserRequest, pk: int) -> HttpResponse:
    notification = get_object_or_404(request.user.notifications, pk=pk)
    request.user.notifications.filter(pk=pk, read_at=None).update(read_at=timezone.now())
    return redirect(notification.url)


@user_required
@require_POST
def mark_read(request: UserRequest, newest: int) -> HttpResponse:
    """Up to the newest that the page showed: a later one has not been seen."""
    request.user.notifications.filter(pk__lte=newest, read_at=None).update(read_at=timezone.now())
    return redirect("notifications:index")
