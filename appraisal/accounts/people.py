"""Changes to companies and to people's accounts."""

from datetime import timedelta
from typing import Any

from django.conf import settings
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from appraisal.accounts import throttle
from appraisal.accounts.models import Company, Role, User
from appraisal.accounts.saving import require_administrator, save, update
from appraisal.audit import log
from appraisal.errors import Refused

# A company's name and code say who a report is for, so only the station changes them.
COMPANY_IDENTITY = ("name", "credit_code")
COMPANY_CONTACT = ("address", "postcode", "contact", "phone")
PERSON_CONTACT = ("email", "phone", "language")


def create_account(actor: User | None, password: str, **details: Any) -> User:
    """The step that registration, the first start and `add_person` share, after their checks."""
    user = User(**details)
    user.set_password(password)
    save(user)
    log.record("account.created", actor or user, user=user.pk, name=user.name, role=user.role)
    return user


@transaction.atomic
def register(
    company_details: dict[str, Any], password: str, *, sent_from: str | None = None, **details: Any
) -> User:
    """Register a company with its first account. `sent_from` is the visitor's network address."""
    if sent_from is not None:
        _count_sign_up(sent_from)
    company = Company(**company_details)
    save(company)
    user = create_account(None, password, role=Role.MANUFACTURER, company=company, **details)
    log.record(
        "company.registered",
        user,
        company=company.pk,
        name=company.name,
        credit_code=company.credit_code,
    )
    return user


def _count_sign_up(address: str) -> None:
    if free_at := throttle.spend("sign-up", address, settings.SIGN_UPS_A_DAY, timedelta(days=1)):
        sentence = _(
            "Too many companies have registered from this network today. Try again after"
            " %(time)s, or from another network, such as a phone's."
        )
        minute = timezone.localtime(free_at + timedelta(minutes=1))
        raise Refused(sentence % {"time": f"{minute:%Y-%m-%d %H:%M}"})


@transaction.atomic
def change_company(actor: User, company: Company, **details: Any) -> None:
    company = Company.objects.select_for_update(no_key=True).get(pk=company.pk)
    if actor.company_id != company.pk:
        require_administrator(actor)
    allowed = COMPANY_CONTACT + (COMPANY_IDENTITY if actor.is_administrator else ())
    if changes := update(company, details, allowed):
        log.record("company.changed", actor, company=company.pk, name=company.name, changes=changes)


@transaction.atomic
def add_person(actor: User, company: Company | None, password: str, **details: Any) -> User:
    """Add a member of staff, or of a company. They replace the password when they first log in."""
    if company is None or actor.company_id != company.pk:
        require_administrator(actor)
    if company is not None:
        details["role"] = Role.MANUFACTURER
    return create_account(actor, password, company=company, must_change_password=True, **details)


def may_manage(actor: User, person: User) -> bool:
    """Administrators manage everybody, and a company's people one another; nobody themselves."""
    colleagues = actor.is_manufacturer and actor.company_id == person.company_id
    return actor.is_active and actor != person and (actor.is_administrator or colleagues)


def lock_to_manage(actor: User, person: User) -> User:
    """Lock both, so that the last two administrators cannot remove each other at one moment."""
    both = User.objects.select_for_update(no_key=True).filter(pk__in=[actor.pk, person.pk])
    fresh = {user.pk: user for user in both.order_by("pk")}
    if not may_manage(fresh[actor.pk], fresh[person.pk]):
        raise Refused(_("You may not change this account."))
    return fresh[person.pk]


@transaction.atomic
def change_person(actor: User, person: User, **details: Any) -> None:
    require_administrator(actor)
    person = lock_to_manage(actor, person)
    if (details.get("role", person.role) == Role.MANUFACTURER) != person.is_manufacturer:
        raise Refused(_("An account cannot move between a manufacturer and the station."))
    if changes := update(person, details, ("name", "role", *PERSON_CONTACT)):
        log.record("account.changed", actor, user=person.pk, name=person.name, changes=changes)


@transaction.atomic
def change_own_details(actor: User, **details: Any) -> None:
    user = User.objects.select_for_update(no_key=True).get(pk=actor.pk)
    if changes := update(user, details, own_details(user)):
        log.record("account.changed", actor, user=user.pk, name=user.name, changes=changes)


def own_details(user: User) -> tuple[str, ...]:
    """An inspector's name stands under readings, so an administrator changes it."""
    return PERSON_CONTACT if user.is_inspector else ("name", *PERSON_CONTACT)


@transaction.atomic
def set_active(actor: User, person: User, active: bool) -> None:
    person = lock_to_manage(actor, person)
    if person.is_active != active:
        person.is_active = active
        person.save(update_fields=["is_active"])
        code = "account.enabled" if active else "account.disabled"
        log.record(code, actor, user=person.pk, name=person.name)


@transaction.atomic
def reset_password(actor: User, person: User, password: str) -> None:
    """Give a temporary password. This ends the person's sessions and lifts a lock-out."""
    require_administrator(actor)
    person = lock_to_manage(actor, person)
    store_password(person, password, temporary=True)
    log.record("account.password_reset", actor, user=person.pk, name=person.name)


@transaction.atomic
def change_password(user: User, password: str) -> None:
    """For a user who has shown their old password, or a link sent to their e-mail address."""
    store_password(user, password, temporary=False)
    log.record("account.password_changed", user, user=user.pk, name=user.name)


def store_password(user: User, password: str, *, temporary: bool) -> None:
    user.set_password(password)
    user.must_change_password = temporary
    user.save(update_fields=["password", "must_change_password"])
    throttle.unlock(user.username)
