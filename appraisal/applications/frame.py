"""The frame around every page of one application, which any app may add to.

An app registers its tabs and next-step panels in a module named `case.py`::

    @frame.tab(order=40)
    def readings(application, user):
        return frame.Tab(_("Readings"), reverse("fieldtests:index", args=[application.pk]))

    @frame.panel(order=40)
    def hand_in(application, user):
        if application.stage == Stage.TESTING and application.is_assigned_to(user):
            return frame.Panel("fieldtests/hand_in_panel.html", {"missing": ...})
        return None

A page extends "applications/case.html", fills the block `case` and passes `application`.
Panels appear on the overview, under the sentence that says who must act; a `warning` is a
sentence that stands above it all. A `spec_panel` appears beside a spec table that is being
filled in, and its template also gets `machine`.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from appraisal.accounts.models import User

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


class Registry(Generic[Part]):
    def __init__(self) -> None:
        self._providers: list[tuple[int, Provider[Part]]] = []

    def __call__(self, *, order: int) -> Callable[[Provider[Part]], Provider[Part]]:
        def register(provider: Provider[Part]) -> Provider[Part]:
            self._providers.append((order, provider))
            self._providers.sort(key=lambda entry: entry[0])
            return provider

        return register

    def of(self, application: Application, user: User) -> list[Part]:
        parts = (provider(application, user) for _, provider in self._providers)
        return [part for part in parts if part is not None]


tab: Registry[Tab] = Registry()
panel: Registry[Panel] = Registry()
warning: Registry[str] = Registry()
spec_panel: Registry[Panel] = Registry()


def application_or_404(request: HttpRequest, pk: int) -> Application:
    """The application, if this user may read it. Another company's does not seem to exist."""
    visible = Application.objects.visible_to(request.user)
    return get_object_or_404(visible.select_related("company"), pk=pk)
