import hashlib
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError
from django.db import DatabaseError
from django.utils import timezone, translation

from outlines import comparing
from reports import keys, trust, verification
from reports.certificates.models import Certificate, Status
from reports.models import Report
from reports.recomputing import Recomputation
from reports.verification import Findings

NOT_GENUINE, CANNOT_CHECK, NO_LONGER_VALID = 1, 2, 3


class Command(BaseCommand):
    help = (
        "Check a report's signatures, signers and verdict. Exit status: 0 genuine, 1 not genuine,"
        " 2 could not be checked, 3 genuine but replaced or withdrawn. What today's rules make of"
        " a genuine report is printed, and leaves the status as it is."
    )
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")
        parser.add_argument(
            "--ca",
            type=Path,
            metavar="PEM",
            help="the station's certificate, or its authorities.json; needs no database",
        )

    def handle(self, *args: Any, file: Path, ca: Path | None, **options: Any) -> None:
        with translation.override("en"):
            content = _read(file)
            findings = _with_certificate(content, ca) if ca else _at_station(content)
            if isinstance(findings, Certificate):
                self._certificate(findings)
                return
            self._describe(findings)
        if not findings.is_genuine:
            raise CommandError("NOT a genuine report.", returncode=NOT_GENUINE)
        report = findings.report
        if report is None:
            self.stdout.write(f"Genuine. Whether it still stands: {findings.stated['verify_url']}")
        elif report.status == Report.Status.VALID:
            self.stdout.write("Genuine and valid.")
        else:
            raise CommandError(
                f"Genuine, but {report.status}: {report.status_reason}", returncode=NO_LONGER_VALID
            )

    def _certificate(self, found: Any) -> None:
        said = f"Certificate {found.number}, just as the station issued it: {found.standing}."
        if found.standing not in (Status.VALID, Status.EXPIRING):
            raise CommandError(said, returncode=NO_LONGER_VALID)
        self.stdout.write(said)

    def _describe(self, findings: Findings) -> None:
        if stated := findings.stated:
            facts = ("number", "manufacturer", "model_name", "conclusion")
            self.stdout.write("  ".join(stated[fact] for fact in facts))
        for role, signed in findings.signers:
            name = signed.holder.name if signed.holder else "?"
            stamp = f", time-stamped by {signed.time_stamped_by}" if signed.time_stamped_by else ""
            self.stdout.write(
                f"  {role}: {name}, {timezone.localtime(signed.at):%Y-%m-%d %H:%M:%S %z}{stamp}"
            )
            if signed.claimed_at:
                claimed = timezone.localtime(signed.claimed_at)
                self.stdout.write(
                    f"    The signer's own clock said {claimed:%Y-%m-%d %H:%M:%S %z}."
                )
            if signed.other_name:
                self.stdout.write(f"    The certificate is in the name of {signed.other_name}.")
        for check in findings.checks:
            self.stdout.write(f"{'ok    ' if check.holds else 'FAILED'} {check.text}")
        if findings.is_genuine and findings.recomputation:
            self._recomputation(findings.recomputation)

    def _recomputation(self, found: Recomputation) -> None:
        self.stdout.write(f"Recomputation: {found.sentence}")
        for line in comparing.lines(found.differences, found.reasons):
            self.stdout.write(f"  {line}")
        if found.caveat:
            self.stdout.write(f"  {found.caveat}")
        if found.today and found.today != found.issued_under:
            self.stdout.write(f"  Rules: {found.issued_under or '?'} then, {found.today} today.")


def _with_certificate(content: bytes, path: Path) -> Findings:
    try:
        trusted = trust.load(_read(path))
    except ValueError:
        raise CommandError(
            f"{path} holds no PEM certificate or list of authorities.", returncode=CANNOT_CHECK
        ) from None
    return verification.examine_under(content, trusted)


def _at_station(content: bytes) -> Findings | Certificate:
    no_station = CommandError(
        "This data folder holds no station. Give the station's certificate with --ca.",
        returncode=CANNOT_CHECK,
    )
    database = settings.DATABASES["default"]
    if database["ENGINE"].endswith("sqlite3") and not Path(str(database["NAME"])).exists():
        raise no_station  # Asking would make one.
    try:
        if not any(each.certificate for each in keys.known_authorities()):
            raise no_station
        same = Certificate.objects.issued().filter(sha256=hashlib.sha256(content).hexdigest())
        return same.with_standing().first() or verification.examine_at_station(content)
    except DatabaseError as error:
        raise CommandError(
            f"The database cannot be read ({error}). --ca needs none.", returncode=CANNOT_CHECK
        ) from error


def _read(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(verification.MAX_BYTES + 1)
    except OSError as error:
        raise CommandError(f"{path}: {error.strerror}.", returncode=CANNOT_CHECK) from error
