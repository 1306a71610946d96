"""Checks on what people type about themselves, and on any text that reaches a report."""

import re
import unicodedata

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from appraisal.accounts import glyphs

# GB 32100-2015 leaves out I, O, S, V and Z.
CREDIT_CODE_ALPHABET = "0123456789ABCDEFGHJKLMNPQRTUWXY"
CREDIT_CODE_LENGTH = 18
MOST_CHARACTERS_NAMED = 5


def normalise_credit_code(text: str) -> str:
    """Undo what typing and pasting add: spaces, hyphens, lower case and full-width forms."""
    return re.sub(r"[\s-]", "", unicodedata.normalize("NFKC", text)).upper()


def credit_code_check_digit(body: str) -> str:
    """The 18th character of a unified social credit code, from the first 17."""
    total = sum(CREDIT_CODE_ALPHABET.index(char) * 3**place for place, char in enumerate(body))
    return CREDIT_CODE_ALPHABET[-total % len(CREDIT_CODE_ALPHABET)]


def validate_credit_code(code: str) -> None:
    if len(code) != CREDIT_CODE_LENGTH:
        raise ValidationError(
            _("The code has 18 characters; you entered %(count)d."),
            code="length",
            params={"count": len(code)},
        )
    if not set(code) <= set(CREDIT_CODE_ALPHABET):
        raise ValidationError(
            _("The code has only digits and capital letters, and never I, O, S, V or Z."),
            code="alphabet",
        )
    if code[-1] != credit_code_check_digit(code[:-1]):
        raise ValidationError(
            _("The check digit does not match. Compare the code with the business licence."),
            code="check_digit",
        )


def validate_phone(text: str) -> None:
    digits = sum(char.isdigit() for char in text)
    if digits < 5 or not re.fullmatch(r"[0-9+\-()（） ,，、/转]+", text):
        raise ValidationError(
            _("Enter a telephone number, such as 0571-12345678 or 13800000000."), code="phone"
        )


def validate_printable(text: str) -> None:
    """Refuse characters that the report's font lacks: they would print as empty boxes."""
    missing = glyphs.missing_from(text)
    if missing:
        raise ValidationError(
            _("The report cannot print %(characters)s. Please write it another way."),
            code="unprintable",
            params={"characters": ", ".join(map(_describe, missing[:MOST_CHARACTERS_NAMED]))},
        )


def _describe(char: str) -> str:
    number = f"U+{ord(char):04X}"
    return f"“{char}” ({number})" if char.isprintable() else number
