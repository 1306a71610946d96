"""Single instruments, and days counted from the real today."""

from datetime import timedelta

from django.utils import timezone

from appraisal.applications import samples
from fieldtests.instruments import services
from tests.support import people

TODAY = timezone.localdate()
TAPE = {"name": "钢卷尺", "quantity": "length", "low": "0", "high": "5000", "accuracy": "1"}


def day(offset):
    return TODAY + timedelta(days=offset)


def certificate(number="C-1", first=-300, last=5):
    period = {"valid_from": day(first), "valid_until": day(last)}
    return {"certificate": number, "issuer": "示例计量院", **period}, samples.pdf(number)


def tape(number="L-1", last=5, **details):
    """Fit for stubble heights, and in calibration up to and including `day(last)`."""
    details = TAPE | {"number": number} | details
    return services.add(people.administrator(), details, *certificate(last=last))
