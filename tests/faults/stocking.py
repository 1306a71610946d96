"""Fills the installation that every fault test starts from. It runs in `manage.py shell`."""

import json

from django.conf import settings
from django.db import transaction

from appraisal.station import installation
from tests.support import stock

TESTED = 11


def fill():
    installation.prepare()
    with transaction.atomic():
        tested = [stock.journey("test") for _ in range(TESTED)]
        facts = {
            "signers": {role: person.pk for role, person in tested[0].equip().items()},
            "tested": [[each.application.pk, each.application.main.pk] for each in tested],
            "draft": [(draft := stock.journey("declare").application).pk, draft.main.pk],
            "seats": stock.seats(tablets=20, applications=5),
        }
    (settings.DATA_DIR / "stock.json").write_text(json.dumps(facts))
