import logging
from typing import Any

from celery import signals
from django.db import Error as DatabaseError
from django.db import connections
from django.utils.translation import gettext_lazy as _

from appraisal.jobs.queue import handler
from reports import keys
from reports.models import Draft
from reports.services import drafts, signing

logger = logging.getLogger(__name__)


@signals.celeryd_after_setup.connect
def _stop_without_the_keys(**options: Any) -> None:
    """A worker of its own process refuses to start as `serve` does."""
    try:
        keys.require_keys()
    except keys.Unusable as refusal:
        logger.critical("%s", refusal)
        raise SystemExit(1) from None  # Celery would only log an ordinary exception.
    except DatabaseError:
        logger.warning("The keys are not checked until the database answers")
    finally:
        connections.close_all()


@handler("reports.render", label=_("Draft a report"))
def render(draft_id: int) -> None:
    drafts.render(Draft.objects.get(pk=draft_id))


@handler("reports.seal", label=_("Seal and issue a report"))
def seal(draft_id: int) -> None:
    signing.seal(Draft.objects.get(pk=draft_id))
