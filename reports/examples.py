"""Made-up people sign through the real services: for the demo and for tests."""

from appraisal.accounts.models import User
from reports.services import configuration, keyring


def equip(
    outline_key: str, passphrase: str, *, inspector: User, reviewer: User, approver: User
) -> None:
    """Give each a key if they have none, and authorise the approver for the outline."""
    for person in (inspector, reviewer, approver):
        if not person.signing_keys.usable().exists():
            keyring.create(person, passphrase)
    held = approver.signatories.values_list("outline_key", flat=True)
    configuration.authorise(approver, approver, [*held, outline_key])
