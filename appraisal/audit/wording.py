"""Events are stored as a code and data, and worded when they are shown."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, TypeAlias

from appraisal.hooks import NamedHook

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

#: Text with `%(name)s` for the event's data, or a function of the data where that is not enough.
Sentence: TypeAlias = "StrOrPromise | Callable[[Mapping[str, Any]], str]"

sentences: NamedHook[Sentence] = NamedHook()
staff_only: set[str] = set()


def add(events: Mapping[str, Sentence], *, staff: Iterable[str] = ()) -> None:
    """Word an app's codes. The manufacturer does not see those in `staff`."""
    sentences.update(events)
    staff_only.update(staff)


def discover() -> None:
    """Released name. Start-up has found every app's wording already."""


def is_worded(code: str) -> bool:
    return code in sentences


def sentence(code: str, data: Mapping[str, Any]) -> str:
    """Word an event as plain text. Events outlive their wording, so nothing here may fail."""
    template = sentences.get(code)
    if template is None:
        return code
    known: Mapping[str, Any] = defaultdict(str, data)
    return str(template(known)) if callable(template) else str(template) % known
