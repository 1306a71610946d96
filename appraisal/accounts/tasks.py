from django.conf import settings
from django.utils import translation
from django.utils.translation import gettext, gettext_lazy

from appraisal.accounts import recovery
from appraisal.accounts.mail import mail_user
from appraisal.accounts.models import User
from appraisal.jobs.queue import handler


@handler("accounts.mail_reset_link", label=gettext_lazy("Send a link to reset a password"))
def mail_reset_link(user_id: int) -> None:
    """The link is made here, so that neither the job's row nor the queue holds it."""
    user = User.objects.get(pk=user_id)
    if not (user.is_active and user.email):
        return
    with translation.override(user.language):
        mail_user(
            user,
            gettext("Choose a new password"),
            "accounts/reset_mail.txt",
            recovery.new_link(user),
            hours=settings.PASSWORD_RESET_TIMEOUT // 3600,
        )
