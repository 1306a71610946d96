from appraisal.accounts import first_start, recovery
from tests.access.walk import (
    ADMINISTRATOR,
    EVERYONE,
    MANUFACTURERS,
    NOBODY,
    OWNER,
    STAFF,
    USERS,
    Route,
)
from tests.support import people


def company():
    return [people.company().pk]


def colleague():
    return [people.manufacturer("colleague").pk]


def member_of_staff():
    return [people.inspector("third-inspector").pk]


def used_link():
    return [first_start.new_token()]


def reset_link():
    return recovery.new_link(people.manufacturer("forgetful")).split("/")[-3:-1]


def wrong_reset_link():
    return [people.manufacturer().pk, reset_link()[1]]


ROUTES = [
    Route("set_language", EVERYONE),
    Route("accounts:login", EVERYONE),
    Route("accounts:login_code", EVERYONE),
    Route("accounts:forgotten_password", EVERYONE),
    Route("accounts:new_password", EVERYONE, reset_link),
    Route("accounts:new_password", NOBODY, wrong_reset_link),
    Route("accounts:two_step", STAFF),
    Route("accounts:require_two_step", ADMINISTRATOR),
    Route("accounts:waive_two_step", ADMINISTRATOR),
    Route("accounts:reset_two_step", ADMINISTRATOR, member_of_staff),
    Route("accounts:logout", EVERYONE),
    Route("accounts:register", EVERYONE),
    Route("accounts:first_start", NOBODY, used_link),
    Route("accounts:profile", USERS),
    Route("accounts:password", USERS),
    Route("accounts:own_company", MANUFACTURERS),
    Route("accounts:companies", ADMINISTRATOR),
    Route("accounts:company", ADMINISTRATOR, company),
    Route("accounts:edit_company", OWNER | ADMINISTRATOR, company),
    Route("accounts:edit_quota", ADMINISTRATOR, company),
    Route("accounts:add_colleague", OWNER | ADMINISTRATOR, company),
    Route("accounts:staff", ADMINISTRATOR),
    Route("accounts:add_staff", ADMINISTRATOR),
    Route("accounts:edit_person", ADMINISTRATOR, colleague),
    Route("accounts:reset_password", ADMINISTRATOR, colleague),
    Route("accounts:enable", OWNER | ADMINISTRATOR, colleague),
    Route("accounts:disable", OWNER | ADMINISTRATOR, colleague),
    Route("accounts:disable", ADMINISTRATOR, member_of_staff),
    Route("accounts:station", ADMINISTRATOR),
    Route("accounts:field_work", ADMINISTRATOR),
    Route("accounts:periods", ADMINISTRATOR),
    Route("accounts:unmark_days", ADMINISTRATOR),
]
