"""What a report says beside the record, as plain JSON.

A draft keeps these, and is void once they differ from what `gather` finds.
"""

from typing import Any

from django.forms.models import model_to_dict
from django.utils import timezone

from appraisal.accounts.models import Company, Station
from appraisal.applications.models import Application, Attachment
from fieldtests import history
from fieldtests.services import held

STATION = (
    "name",
    "name_en",
    "address",
    "postcode",
    "phone",
    "email",
    "cma_number",
    "cnas_number",
    "is_demo",
    "days_to_object",
)
COMPANY = ("name", "credit_code", "address", "postcode", "contact", "phone")


def gather(application: Application) -> dict[str, Any]:
    days = history.test_days(application) or ()
    return {
        "station": model_to_dict(Station.current(), STATION),
        "company": model_to_dict(Company.objects.get(pk=application.company_id), COMPANY),
        "place": application.test_place,
        "accepted_on": timezone.localdate(application.accepted_at).isoformat(),
        "test_days": [day.isoformat() for day in days],
        "files": [file.sha256 for file in files(application)],
    }


def files(application: Application) -> list[Attachment]:
    """Without what a tablet sent too late, which is no part of the record."""
    return list(application.attachments.current().exclude(kind__startswith=held.APART))
