"""Whether mail can be sent, and what a mail server's refusal means."""

import smtplib
import ssl
from collections.abc import Iterator

from django.conf import settings
from django.core.mail import get_connection, send_mail
from django.utils.translation import gettext as _

from appraisal.accounts.models import User
from appraisal.audit import log
from appraisal.errors import Refused

from .findings import Finding, Level

PATIENCE_SECONDS = 5  # Someone waits for the page.


def examine() -> Iterator[Finding]:
    """Logs in, and sends nothing."""
    if not settings.EMAIL_ENABLED:
        yield _not_set_up()
        return
    try:
        with get_connection(timeout=PATIENCE_SECONDS):
            pass
    except (OSError, UnicodeError) as error:
        yield _explained(error)
        return
    named = {"host": settings.EMAIL_HOST, "sender": settings.DEFAULT_FROM_EMAIL}
    yield Finding(Level.OK, _("%(host)s answers. Mail is sent as %(sender)s.") % named)


def send_test(actor: User, recipient: str) -> None:
    """At once and not as a job, so that a refusal reaches the person who asked."""
    trouble = None if settings.EMAIL_ENABLED else _not_set_up()
    if not trouble:
        body = _("This is a test from %(address)s. The station's e-mail works.")
        try:
            send_mail(_("Test mail"), body % {"address": settings.PUBLIC_URL}, None, [recipient])
        except (OSError, UnicodeError) as error:
            trouble = _explained(error)
    if trouble:
        raise Refused(f"{trouble.sentence} {trouble.advice}")
    log.record("mail.tested", actor, recipient=recipient)


def _not_set_up() -> Finding:
    return Finding(
        Level.WARNING,
        _("No e-mail is set up, so people see their notifications only when they log in."),
        _("If the station can reach a mail server, set APPRAISAL_EMAIL_URL and start it again."),
    )


def _explained(error: Exception) -> Finding:
    if isinstance(error, smtplib.SMTPAuthenticationError | UnicodeError):
        advice = _(
            "Check the log-in and the password in APPRAISAL_EMAIL_URL. QQ and NetEase mail want"
            " SMTP switched on, and its authorisation code in place of the password."
        )
    elif isinstance(error, smtplib.SMTPSenderRefused | smtplib.SMTPDataError):
        advice = _("Most servers send only as the log-in. Leave APPRAISAL_EMAIL_FROM unset.")
    elif isinstance(error, smtplib.SMTPRecipientsRefused):
        advice = _("Check the recipient's address.")
    elif isinstance(error, ssl.SSLCertVerificationError):
        advice = _(
            "Use the name on the server's certificate in APPRAISAL_EMAIL_URL, and check this"
            " computer's date."
        )
    else:
        advice = _(
            "Check the network, and the server and the port in APPRAISAL_EMAIL_URL: smtp+ssl://"
            " goes with port 465, and smtp+tls:// with 587."
        )
    sentence = _("Mail through %(host)s fails: %(error)s.")
    named = {"host": settings.EMAIL_HOST, "error": _in_its_words(error)[:300].rstrip(".")}
    return Finding(Level.FAILING, sentence % named, advice)


def _in_its_words(error: Exception) -> str:
    if isinstance(error, UnicodeError):
        return type(error).__name__  # Its text would quote the password.
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        error = smtplib.SMTPResponseException(*next(iter(error.recipients.values())))
    if not isinstance(error, smtplib.SMTPResponseException):
        return str(error) or type(error).__name__
    said = error.smtp_error
    return f"{error.smtp_code} {said if isinstance(said, str) else _decoded(said)}"


def _decoded(said: bytes | bytearray) -> str:
    try:
        return said.decode()
    except UnicodeDecodeError:
        return said.decode("gb18030", "replace")
