"""What a person writes to account for a step."""

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from appraisal.accounts.validators import validate_printable
from appraisal.errors import Refused

from .forms.steps import MAX_COMMENT_LENGTH


def written(text: str) -> str:
    """A person's reason or answer, fit to be printed."""
    if not (text := text.strip()):
        raise Refused(_("Give the reason."))
    return checked(text, MAX_COMMENT_LENGTH)


def checked(text: str, longest: int) -> str:
    """As `written`, where it may be blank."""
    if len(text) > longest:
        raise Refused(_("A reason can have up to %(n)s characters.") % {"n": longest})
    check_printable(text)
    return text.strip()


def check_printable(text: str) -> None:
    try:
        if text:
            validate_printable(text)
    except ValidationError as error:
        raise Refused(error.messages[0]) from None
