"""Send a notification.

notify(users, gettext_lazy("%(number)s has been signed."), url, number=application.number)
"""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from django.conf import settings
from django.db import transaction
from django.utils import translation

from appraisal.accounts.models import User
from appraisal.jobs import queue
from appraisal.notifications.models import Notification

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


@transaction.atomic(savepoint=False)
def notify(
    users: Iterable[User],
    sentence: "StrOrPromise",
    url: str,
    *,
    actor: User | None = None,
    detail: str = "",
    key: str = "",
    **parts: object,
) -> None:
    """Tell each active user but the actor, in the caller's transaction.

    `sentence` is a lazy translation, filled from `parts`. `detail` is a person's own text, such
    as a comment. With a `key`, a user who has already had that key is not told again.
    """
    texts = {}
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            texts[language] = str(sentence) % parts
    fields = {"texts": texts, "detail": detail, "url": url}
    for user in dict.fromkeys(users):
        if user == actor or not user.is_active:
            continue
        if key:
            notification, _new = user.notifications.get_or_create(key=key, defaults=fields)
        else:
            notification = Notification.objects.create(user=user, **fields)
        if settings.EMAIL_ENABLED and user.email:
            queue.enqueue(
                "notifications.mail", key=notification.pk, notification_id=notification.pk
            )
