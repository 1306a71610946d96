from django.utils.translation import gettext_lazy as _

from appraisal.audit import wording

EVENTS: dict[str, wording.Sentence] = {
    "account.created": _("Created the account of %(name)s"),
    "account.changed": _("Changed the account of %(name)s"),
    "account.enabled": _("Enabled the account of %(name)s"),
    "account.disabled": _("Disabled the account of %(name)s"),
    "account.password_reset": _("Gave %(name)s a temporary password"),
    "account.password_changed": _("Changed their password"),
    "account.two_step_on": _("Turned on two-step log-in"),
    "account.two_step_off": _("Turned off two-step log-in for %(name)s"),
    "account.recovery_code_used": _("Logged in with a recovery code"),
    "account.recovery_codes_renewed": _("Made new recovery codes"),
    "company.registered": _("Registered the company %(name)s"),
    "company.changed": _("Changed the details of %(name)s"),
    "company.quota_changed": _("Changed the quota of %(name)s from %(old)s MB to %(new)s MB"),
    "station.changed": _("Changed the station's settings"),
    "calendar.marked": _("Marked %(first)s to %(last)s in the calendar: %(name)s"),
    "calendar.unmarked": _("Cleared %(first)s to %(last)s in the calendar"),
}
wording.add(EVENTS)
