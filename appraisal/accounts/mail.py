from typing import Any

from django.conf import settings
from django.core.mail import send_mail
from django.template.loader import render_to_string

from appraisal.accounts.models import Station, User

LONGEST_SUBJECT = 120


def mail_user(user: User, subject: str, template: str, path: str, **context: Any) -> None:
    """Send plain text with one link, in the active language. For jobs: SMTP can be slow."""
    station = Station.current()
    context |= {"user": user, "station": station, "link": settings.PUBLIC_URL + path}
    one_line = " ".join(subject.split())[:LONGEST_SUBJECT]
    send_mail(one_line, render_to_string(template, context), None, [user.email])
