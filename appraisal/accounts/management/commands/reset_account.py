from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from appraisal.accounts import recovery
from appraisal.accounts.models import User


class Command(BaseCommand):
    help = "Give an account a temporary password, lift its lock-out and remove its second step."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("username")

    def handle(self, *args: Any, username: str, **options: Any) -> None:
        user = User.objects.filter(username__iexact=username, is_active=True).first()
        if user is None:
            raise CommandError(f"No active account is named {username}.")
        password = recovery.reset_at_the_server(user)
        self.stdout.write(f"Temporary password for {user.username}: {password}")
