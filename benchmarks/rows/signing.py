"""One person's signature, from the click to the next page, beside unlocking their key."""

import statistics
import time
from collections.abc import Iterator
from functools import partial

from django.conf import settings
from django.test import override_settings
from django.urls import reverse

from appraisal.accounts.models import User
from benchmarks.measuring import Figure, milliseconds
from reports.models import Draft
from reports.pki import vault
from tests.support import people, stock

DRAFTS = 4


def measure() -> Iterator[Figure]:
    with override_settings():
        del settings.SIGNING_SCRYPT_COST  # The keys are locked as a station locks them.
        for _ in range(DRAFTS):
            stock.journey("approve")
    turns = []
    for draft in Draft.objects.all():
        for person in draft.signers.values():
            locked = person.signing_keys.usable().get().locked
            unlock = partial(vault.unlock, locked, people.PASSWORD)
            turns.append([_sign(draft, person), *milliseconds(unlock, rounds=1)])
    ours, unlocking = map(statistics.median, zip(*turns[1:], strict=True))
    yield Figure(
        "Sign a report, from the click to the next page",
        f"{ours:.0f} ms ({ours / unlocking:.1f} ×)",
        f"{unlocking:.0f} ms to unlock the key with scrypt",
        "≤ 2 ×",
        ours <= 2 * unlocking,
    )


def _sign(draft: Draft, person: User) -> float:
    client = people.client_for(person, "zh-hans")
    url = reverse("reports:sign", args=[draft.report.application_id, draft.pk])
    client.get(reverse("reports:report", args=[draft.report.application_id]))
    started = time.perf_counter()
    page = client.post(url, {"passphrase": people.PASSWORD}, follow=True)
    taken = (time.perf_counter() - started) * 1000
    assert page.status_code == 200 and draft.signatures.filter(key__user=person).exists()
    return taken
