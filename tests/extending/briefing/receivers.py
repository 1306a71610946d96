from django.dispatch import receiver
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from appraisal.applications import frame
from appraisal.applications.models import Stage
from appraisal.applications.stages import stage_changed
from appraisal.audit import log, wording
from fieldtests import extensions

wording.add({"briefing.due": gettext_lazy("Asked for a safety briefing at %(place)s")})


@receiver(stage_changed)
def ask_for_a_briefing(application, source, target, actor, **rest):
    if (source, target) == (Stage.ACCEPTED, Stage.TESTING):
        log.record("briefing.due", actor, application.pk, place=application.test_place)


@frame.warning(order=10)
def brief_first(application, user):
    if application.stage == Stage.TESTING:
        return _("Brief the driver before the first test.")
    return None


@extensions.hand_in_check
def two_inspectors(book):
    if book.application.inspectors.count() < 2:
        yield extensions.Obstacle(_("This station tests in pairs."))
