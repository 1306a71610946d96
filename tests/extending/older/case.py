from appraisal.applications import frame
from fieldtests import extensions

own_panels: frame.Registry[str] = frame.Registry()
own_checks: extensions.Hooks[object] = extensions.Hooks()


@own_panels(order=1)
@frame.warning(order=1)
def older(application, user):
    return "An older warning."


@own_checks
def check(book):
    yield extensions.Obstacle("An older obstacle.")


extensions.hand_in_check.append(check)
