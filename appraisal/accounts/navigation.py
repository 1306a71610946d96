"""The menus, which any app may add to."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from django.utils.translation import gettext_lazy as _

from appraisal.accounts.models import Role, User
from appraisal.hooks import Hook

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

VISITOR = "visitor"
STAFF = (Role.INSPECTOR, Role.ADMINISTRATOR)
ADMINISTRATORS = (Role.ADMINISTRATOR,)
USERS = tuple(Role)
EVERYONE = (VISITOR, *USERS)


@dataclass(frozen=True)
class Link:
    label: "StrOrPromise"
    url_name: str
    roles: Collection[str] = USERS
    menu: Literal["main", "corner", "station", "account", "footer"] = "main"
    order: int = 50
    count: Callable[[User], str] | None = None


links: Hook[Link] = Hook()

LINKS = [
    Link(_("My account"), "accounts:profile", menu="account", order=10),
    Link(_("Change password"), "accounts:password", menu="account", order=20),
    Link(_("Two-step log-in"), "accounts:two_step", STAFF, "account", order=25),
    Link(_("Company and colleagues"), "accounts:own_company", [Role.MANUFACTURER], order=60),
    Link(_("Staff"), "accounts:staff", ADMINISTRATORS, "station", order=10),
    Link(_("Manufacturers"), "accounts:companies", ADMINISTRATORS, "station", order=15),
    Link(_("Station details"), "accounts:station", ADMINISTRATORS, "station", order=70),
    Link(_("Periods and holidays"), "accounts:periods", ADMINISTRATORS, "station", order=72),
    Link(_("Rules for field work"), "accounts:field_work", ADMINISTRATORS, "station", order=73),
]
links.add(*LINKS)


def links_for(role: str) -> list[Link]:
    return sorted((link for link in links if role in link.roles), key=lambda link: link.order)
