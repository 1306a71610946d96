from django.utils import timezone, translation
from django.utils.translation import gettext_lazy as _

from appraisal.accounts.mail import mail_user
from appraisal.jobs.queue import handler
from appraisal.notifications.models import Notification


@handler("notifications.mail", label=_("Send a notification by e-mail"))
def mail(notification_id: int) -> None:
    """Marked as sent only afterwards: a second copy does less harm than none."""
    notification = Notification.objects.select_related("user").get(pk=notification_id)
    user = notification.user
    if notification.mailed_at or not (user.is_active and user.email):
        return
    with translation.override(user.language):
        mail_user(
            user,
            str(notification),
            "notifications/mail.txt",
            notification.url,
            notification=notification,
        )
    Notification.objects.filter(pk=notification_id).update(mailed_at=timezone.now())
