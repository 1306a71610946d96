"""The frame around every page of one application, which any app may add to.

A page extends "applications/case.html", fills the block `case` and passes `application`.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar

from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from appraisal.accounts.models import User
from appraisal.hooks import Hook

from .models import Application

Part = TypeVar("Part")
Provider = Callable[[Application, User], Part | None]


@dataclass(frozen=True)
class Tab:
    """A tab is the current one on its own URL and on the URLs below it."""

    label: str
    url: str


@dataclass(frozen=True)
class Panel:
    """The template gets `context`, besides the overview's own (`application`, `request`)."""

    template: str
    context: dict[str, Any] = field(default_factory=dict)


tab: Hook[Provider[Tab]] = Hook()
#: On the overview, under the sentence that says who must act.
panel: Hook[Provider[Panel]] = Hook()
#: A sentence above all else on the overview.
warning: Hook[Provider[str]] = Hook()
#: Beside a spec table that is being filled in. Its template also gets `machine`.
spec_panel: Hook[Provider[Panel]] = Hook()

Registry = Hook  # Released name.


def application_or_404(request: HttpRequest, pk: int) -> Application:
    """The application, if this user may read it. Another company's does not seem to exist."""
    visible = Application.objects.visible_to(request.user)
    return get_object_or_404(visible.select_related("company"), pk=pk)
