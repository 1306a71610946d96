"""What is examined, in the order in which it is shown."""

import logging
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from django.utils.translation import gettext as _
from django.utils.translation import pgettext_lazy

from . import address, backup, clock, disk, keys, mail, worker
from .findings import Finding, Level

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Subject:
    """`on_desk`: the administrator's desk asks it at every view, so it has to be quick."""

    key: str
    name: "StrOrPromise"
    examine: Callable[[], Iterable[Finding]]
    on_desk: bool = False

    def findings(self) -> list[Finding]:
        """One subject's trouble must not hide the others."""
        try:
            return list(self.examine())
        except Exception as error:
            logger.exception("Examining %s failed", self.key)
            sentence = _("%(subject)s: this could not be checked (%(error)s).")
            named = {"subject": self.name, "error": type(error).__name__}
            advice = _("Send the server's log to whoever looks after the installation.")
            return [Finding(Level.FAILING, sentence % named, advice)]


SUBJECTS = [
    Subject("numbers", pgettext_lazy("doctor", "Numbers"), backup.examine_numbers),
    Subject("backup", pgettext_lazy("doctor", "Backup"), backup.examine, on_desk=True),
    Subject("disk", pgettext_lazy("doctor", "Disk"), disk.examine, on_desk=True),
    Subject("keys", pgettext_lazy("doctor", "Keys"), keys.examine),
    Subject("clock", pgettext_lazy("doctor", "Clock"), clock.examine),
    Subject("mail", pgettext_lazy("doctor", "E-mail"), mail.examine),
    Subject("address", pgettext_lazy("doctor", "Public address"), address.examine),
    Subject("worker", pgettext_lazy("doctor", "Worker"), worker.examine),
]


def examine_all() -> list[tuple[Subject, Finding]]:
    return [(subject, finding) for subject in SUBJECTS for finding in subject.findings()]


def troubles_for_the_desk() -> list[Finding]:
    found = (finding for each in SUBJECTS if each.on_desk for finding in each.findings())
    return [finding for finding in found if finding.level is not Level.OK]
