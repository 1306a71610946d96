"""Choosing instruments, and what is wrong with one."""

from django.utils.translation import gettext as _


def words() -> dict[str, str]:
    return {
        "retired": _("Out of service since the end of %(day)s."),
        "expired_today": _("Out of calibration today."),
        "expired_then": _("Out of calibration on %(day)s, when readings were taken."),
        "too_coarse": _("Too coarse: %(accuracy)s is needed."),
        "too_coarse_for": _("Too coarse for %(value)s, which needs %(accuracy)s."),
        "out_of_range": _("Its range does not cover the usual readings."),
        "out_of_range_for": _("Its range does not cover %(value)s."),
        "instruments_unknown": _("This device cannot check these instruments until it has synced."),
        "kit_choose": _("Choose the day's instruments"),
        "kit_chosen": _("The day's instruments: %(count)s chosen"),
        "kit_fills": _("Filled in from the day's instruments as readings are taken."),
        "kit_again": _("The same as on %(day)s"),
        "kit_need": _("%(span)s, accuracy %(accuracy)s or better"),
        "kit_any": _("Any accuracy"),
        "kit_lacks": _("Nothing is chosen for this."),
        "kit_unfit": _("The choice is unfit for: %(tests)s."),
        "kit_wanting": _("Still lacking or unfit: %(quantities)s."),
        "kit_fit": _("The choice meets what these tests usually need."),
        "kit_not_kept": _("This device could not keep the choice. Tick on each test's page."),
    }
