"""`manage.py check` refuses a broken declaration."""

from typing import Any

from django.core.checks import Error

from . import registry
from .rules.validation import problems


def check_outlines(**kwargs: Any) -> list[Error]:
    return [
        Error(problem, obj=f"{outline.key} {outline.edition}", id="outlines.E001")
        for outline in registry.every_edition()
        for problem in problems(outline)
    ]
