from django.utils.translation import gettext_lazy as _

from appraisal.audit import wording

EVENTS: dict[str, wording.Sentence] = {"field_trial.saved": _("Filled in the field trial report")}
wording.add(EVENTS)
