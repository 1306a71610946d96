"""Take a backup into the station's folder, rotate the others, and note how it went."""

import logging

from django.utils import timezone

from appraisal import logs
from appraisal.station import installation

from . import folder, passphrases, rotation, taking
from .journal import Attempt, Journal, Outcome

logger = logging.getLogger(__name__)
NAMED_ON_THE_DESK = 3


def keep(journal: Journal, *, encrypt: bool = False, migrations: int | None = None) -> taking.Taken:
    """`journal` is from `journal.locked()`. `migrations` is as for `rotation.name`."""
    installation.require_station()
    attempt = journal.last = Attempt(timezone.now().timestamp(), str(folder.path()))
    journal.save()
    try:
        taken = _write(journal, passphrases.chosen(encrypt), migrations)
    except Exception as error:
        attempt.outcome = error.outcome if isinstance(error, folder.Unusable) else Outcome.FAILED
        attempt.detail = logs.without_passwords(str(error))[:500]
        raise
    else:
        attempt.outcome = Outcome.DAMAGED if taken.damage else Outcome.GOOD
        names = [each.name for each in taken.damage]
        more = ["…"] if names[NAMED_ON_THE_DESK:] else []
        attempt.detail = ", ".join(names[:NAMED_ON_THE_DESK] + more)
        if not taken.damage:
            journal.last_good = attempt
        return taken
    finally:
        journal.save()


def _write(journal: Journal, passphrase: str | None, migrations: int | None) -> taking.Taken:
    rotation.discard_leftovers(folder.path(), journal.mark)
    place, now = folder.require(journal.disk), timezone.localtime()
    taken = taking.save(
        place / rotation.name(journal.mark, now, migrations),
        passphrase,
        if_damaged=place / rotation.name(journal.mark, now, migrations, damaged=True),
    )
    try:
        rotation.rotate(taken.path, journal.mark)
    except OSError as error:  # The backup itself is good.
        logger.warning("An old backup could not be deleted: %s", error)
    journal.disk = folder.disk(place, taken.path.stat().st_size)
    return taken
