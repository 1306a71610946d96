"""The places where one app adds to another. docs/extending.md lists them all.

An app declares a hook with the type of what it takes, and goes through it when it needs to:

    hand_in_check: Hook[Callable[[Book], Iterable[Obstacle]]] = Hook()

A later app adds to it from a module that `appraisal.station.discovery` imports. A hook asks for
something; to say that something has happened, send one of Django's signals.
"""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, ParamSpec, TypeVar, overload

Part = TypeVar("Part")
Answer = TypeVar("Answer")
Question = ParamSpec("Question")

MIDDLE = 50


class Hook(list[Part]):
    """Parts stand by their `order`, and those of one order as they were added."""

    def __init__(self, parts: Iterable[Part] = ()) -> None:
        super().__init__(parts)
        self._orders: dict[int, int] = {}

    def add(self, *parts: Part, order: int = MIDDLE) -> None:
        self.extend(parts)
        self._orders |= {id(part): order for part in parts}
        self.sort(key=lambda part: self._orders.get(id(part), MIDDLE))

    @overload
    def __call__(self, hook: Part, *, order: int = MIDDLE) -> Part: ...
    @overload
    def __call__(self, *, order: int) -> Callable[[Part], Part]: ...
    def __call__(self, hook: Any = None, *, order: int = MIDDLE) -> Any:
        """`add` as a decorator: `@hand_in_check`, or `@tab(order=40)`."""
        if hook is None:
            return partial(self, order=order)
        self.add(hook, order=order)
        return hook

    def of(
        self: "Hook[Callable[Question, Answer | None]]",
        *arguments: Question.args,
        **named: Question.kwargs,
    ) -> list[Answer]:
        """Calls each part, and gives the answers other than None."""
        answers = (part(*arguments, **named) for part in self)
        return [answer for answer in answers if answer is not None]


class NamedHook(dict[str, Part]):
    """For parts that a stored row names, as a job does its handler. A later app's part wins."""
