from django.utils.translation import gettext_lazy as _

EVENTS = {"field_trial.saved": _("Filled in the field trial report")}
