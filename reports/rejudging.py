"""A case in review or signing was judged again under corrected rules: what changed."""

from typing import Any

from django.urls import reverse
from django.utils.translation import gettext_lazy

from appraisal.accounts.models import User
from appraisal.audit import log
from appraisal.notifications.send import notify
from fieldtests import verdicts
from fieldtests.models import Verdict
from outlines import comparing
from reports.recomputing import Recomputation

CHANGED = gettext_lazy("%(case)s was judged again under corrected rules. %(changes)s")
UNCHANGED = gettext_lazy("%(case)s was judged again under corrected rules. No result changed.")


def changes(verdict: Verdict) -> Recomputation | None:
    """None unless the verdict replaced one under other rules."""
    before, outline = verdicts.before_correction(verdict), verdict.application.outline
    if before is None:
        return None
    found = comparing.differences(outline, comparing.statuses(before.judged), verdict.judgement)
    reasons = comparing.reasons(outline, before.rules, found, verdict.record)
    return Recomputation(before.rules, verdict.rules, differences=found, reasons=reasons)


def tell_its_people(verdict: Verdict, **rest: Any) -> None:
    """The manufacturer sees no result before it is issued, and so is not among them."""
    if (changed := changes(verdict)) is None:
        return
    application, found = verdict.application, changed.differences
    brief = comparing.in_brief(found)
    log.record(
        "verdict.rejudged",
        None,
        application.pk,
        verdict=verdict.pk,
        rules=[changed.issued_under, changed.today],
        changes=brief.to_json(),
    )
    told = [*User.objects.administrators(), *application.inspectors.all()]
    unissued = application.reports.reserved().first()
    if unissued and (draft := unissued.drafts.last()):
        told += draft.signers.values()
    case = f"{application.number} {application.model_name}".strip()
    page = reverse("reports:review", args=[application.pk])
    notify(told, CHANGED if found else UNCHANGED, page, case=case, changes=brief)
