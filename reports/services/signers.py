"""Who may sign an application's report in each role."""

from collections.abc import Mapping

from django.utils.translation import gettext as _

from appraisal.accounts.models import Role, User
from appraisal.applications.models import Application
from fieldtests import history
from reports.pki.fields import APPROVER, INSPECTOR, PEOPLE, REVIEWER


def identity(user: User) -> str:
    """How a certificate names its holder. It outlasts a change of name or of key."""
    return f"user-{user.pk}"


def candidates(application: Application) -> dict[str, list[User]]:
    recorders = history.recorders(application)
    staff = User.objects.filter(is_active=True).exclude(role=Role.MANUFACTURER)
    independent = staff.exclude(pk__in=recorders)
    assigned = staff.filter(role=Role.INSPECTOR, assignments=application)
    return {
        INSPECTOR: sorted(assigned, key=lambda person: person.pk not in recorders),
        REVIEWER: list(independent),
        APPROVER: list(
            independent.filter(
                role=Role.ADMINISTRATOR, signatories__outline_key=application.outline_key
            )
        ),
    }


def suggested(possible: Mapping[str, list[User]], actor: User) -> dict[str, User | None]:
    """Three different people if there are three, with `actor` approving if they may."""
    chosen: dict[str, User | None] = {}
    for role in (APPROVER, INSPECTOR, REVIEWER):
        free = [person for person in possible[role] if person not in chosen.values()]
        chosen[role] = actor if actor in free else next(iter(free), None)
    return chosen


def objections(application: Application, chosen: Mapping[str, User]) -> list[str]:
    """Why these people cannot sign; nothing if they can."""
    possible = candidates(application)
    rules = {
        INSPECTOR: _("%(name)s cannot sign as chief inspector: that takes an assigned inspector."),
        REVIEWER: _(
            "%(name)s cannot review: that takes a member of staff who recorded no reading."
        ),
        APPROVER: _(
            "%(name)s cannot approve: that takes an authorised signatory for this outline who"
            " recorded no reading."
        ),
    }
    found = [
        rules[role] % {"name": chosen[role].name}
        for role in PEOPLE
        if chosen[role] not in possible[role]
    ]
    if len({chosen[role].pk for role in PEOPLE}) < len(PEOPLE):
        found.append(_("The chief inspector, the reviewer and the approver must be three people."))
    return found
