"""How much of the station's disk a company may fill. The station's own files never count."""

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from django.conf import settings
from django.db import transaction
from django.utils.translation import gettext as _

from appraisal.accounts.models import Company, Station, User
from appraisal.accounts.saving import require_administrator, update
from appraisal.audit import log
from appraisal.errors import Refused
from appraisal.hooks import Hook

MEGABYTE = 2**20
NEARLY_FULL_PERCENT = 80

#: The bytes that an app keeps for a company.
stored_bytes: Hook[Callable[[Company], int]] = Hook()


@dataclass(frozen=True)
class Use:
    size: int
    quota_megabytes: int

    @property
    def megabytes(self) -> int:
        return math.ceil(self.size / MEGABYTE)

    @property
    def is_over(self) -> bool:
        return self.size > self.quota_megabytes * MEGABYTE

    @property
    def is_nearly_full(self) -> bool:
        return self.size * 100 >= self.quota_megabytes * MEGABYTE * NEARLY_FULL_PERCENT


def use_of(company: Company) -> Use:
    own = company.quota_megabytes
    return Use(sum(stored_bytes.of(company)), settings.COMPANY_MEGABYTES if own is None else own)


@contextmanager
def charging(company_id: int) -> Iterator[None]:
    """A transaction that is refused if it adds to a company's files and leaves them over quota.

    It locks the company, which must come before the lock of any application.
    """
    with transaction.atomic():
        company = Company.objects.select_for_update(no_key=True).get(pk=company_id)
        before = use_of(company)
        yield
        after = use_of(company)
        if after.is_over and after.size > before.size:
            sentence = _(
                "There is no room for this file: your company has used %(used)s MB of its"
                " %(quota)s MB, counting replaced and removed files. Ask the station to raise"
                " the quota: %(phone)s"
            )
            facts = {"used": before.megabytes, "quota": before.quota_megabytes}
            raise Refused(sentence % (facts | {"phone": Station.current().phone}))


@transaction.atomic
def change(actor: User, company: Company, megabytes: int | None) -> None:
    """None is the station's usual quota. One below the company's use deletes nothing."""
    require_administrator(actor)
    company = Company.objects.select_for_update(no_key=True).get(pk=company.pk)
    old = use_of(company).quota_megabytes
    if update(company, {"quota_megabytes": megabytes}, ["quota_megabytes"]):
        new = use_of(company).quota_megabytes
        log.record(
            "company.quota_changed", actor, company=company.pk, name=company.name, old=old, new=new
        )
