"""For load balancers and monitoring. They are public, so they say no more than up or down."""

from collections.abc import Callable

from django.contrib.auth.decorators import login_not_required
from django.core.files.storage import default_storage
from django.db import Error as DatabaseError
from django.http import HttpRequest, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from appraisal.accounts.models import Station
from appraisal.jobs import broker
from appraisal.jobs.models import Job


def _holds(check: Callable[[], bool]) -> bool:
    try:
        return check()
    except (DatabaseError, OSError):
        return False


def _endpoint(**checks: Callable[[], bool]) -> Callable[[HttpRequest], JsonResponse]:
    @login_not_required
    @require_safe
    @never_cache
    def view(request: HttpRequest) -> JsonResponse:
        found = {name: "ok" if _holds(check) else "failing" for name, check in checks.items()}
        if "failing" in found.values():
            return JsonResponse({"status": "failing", **found}, status=503)
        return JsonResponse({"status": "ok", **found})

    return view


def _database_answers() -> bool:
    Station.objects.exists()
    return True


def _storage_answers() -> bool:
    default_storage.exists("health")
    return True


live = _endpoint()
# Pages work without the queue, so its failure must not take a web server out of service.
ready = _endpoint(database=_database_answers, storage=_storage_answers)
jobs = _endpoint(
    broker=broker.is_reachable,
    workers=lambda: not Job.objects.late().exists(),
    jobs=lambda: not Job.objects.failed().exists(),
)
