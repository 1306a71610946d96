from django.utils.translation import gettext_lazy as _

from appraisal.jobs.queue import handler
from reports.models import Draft
from reports.services import drafts, signing


@handler("reports.render", label=_("Draft a report"))
def render(draft_id: int) -> None:
    drafts.render(Draft.objects.get(pk=draft_id))


@handler("reports.seal", label=_("Seal and issue a report"))
def seal(draft_id: int) -> None:
    signing.seal(Draft.objects.get(pk=draft_id))
