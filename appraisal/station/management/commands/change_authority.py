from argparse import ArgumentParser
from typing import Any

from appraisal.errors import Refused
from appraisal.station import installation
from appraisal.station.management.base import StationCommand
from reports import keys
from reports.models import Authority
from reports.pki import certificates
from reports.services import authority

NEXT = """\
Reports and certificates that were issued stay verifiable.
Each signer now makes or imports a key again, under "My signing key".
Drafts that had a signature are back in review, and keep their numbers.
Take a backup now: the earlier ones do not hold the new key."""
AFTER_A_LEAK = """\
Tell everyone who keeps a copy of station-ca.pem to stop trusting it.
If the seal had an imported certificate, have its issuer revoke it."""


class Command(StationCommand):
    help = (
        "Go on under a new signing authority, when its key has leaked or no backup holds it."
        " Issued reports stay verifiable. Every signer's key is revoked."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        cause = parser.add_mutually_exclusive_group(required=True)
        cause.add_argument("--lost", action="store_true", help="the key is gone for good")
        cause.add_argument("--leaked", action="store_true", help="someone else may have the key")
        parser.add_argument("--reason", required=True, help="what happened, for the audit log")

    def handle(self, *args: Any, leaked: bool, reason: str, **options: Any) -> None:
        installation.require_station()
        installation.migrate()
        try:
            aside = authority.change(Authority.End.LEAKED if leaked else Authority.End.LOST, reason)
        except OSError as error:
            raise Refused(f"{error.filename}: {error.strerror}. Mend that and repeat.") from error
        fingerprint = certificates.fingerprint(keys.authority_certificate())
        self.tell(f"The new authority's SHA-256 fingerprint: {fingerprint}")
        if aside:
            self.tell(f"What keys/ held is now in {aside}.")
        self.tell(f"{NEXT}\n{AFTER_A_LEAK}" if leaked else NEXT)
