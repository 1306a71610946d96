"""Work that is no stage of an application, such as an instrument that falls due."""

from collections.abc import Callable, Iterable

from appraisal.accounts.models import User
from appraisal.hooks import Hook

#: Pairs of a translated sentence and a URL. Every home page asks, so keep the queries bounded.
alert: Hook[Callable[[User], Iterable[tuple[str, str]]]] = Hook()


def alerts_for(user: User) -> list[tuple[str, str]]:
    return [each for source in alert for each in source(user)]
