from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError

from outlines import clause_map, registry


class Command(BaseCommand):
    help = "Writes each outline's clause map, as <key>-<edition>.md."

    def add_arguments(self, parser: ArgumentParser) -> None:
        folder = Path(settings.BASE_DIR) / "docs" / "outlines"
        parser.add_argument("--folder", type=Path, default=folder, help="default: docs/outlines")
        parser.add_argument(
            "--check", action="store_true", help="write nothing, and fail if a map is out of date"
        )

    def handle(self, *args: Any, folder: Path, check: bool, **options: Any) -> None:
        outlines = registry.every_edition()
        faults = [
            f"{o.key} {o.edition}: {each}" for o in outlines for each in clause_map.problems(o)
        ]
        if faults:
            raise CommandError("\n".join(faults))
        maps = {folder / f"{o.key}-{o.edition}.md": clause_map.markdown(o) for o in outlines}
        stale = [path for path, text in maps.items() if not _holds(path, text)]
        if check and stale:
            names = ", ".join(path.name for path in stale)
            raise CommandError(f"Out of date: {names}. Run `manage.py clause_maps`.")
        for path in stale:
            try:
                folder.mkdir(parents=True, exist_ok=True)
                path.write_text(maps[path], encoding="utf-8")
            except OSError as error:
                raise CommandError(f"Cannot write {path}: {error.strerror}") from None
            self.stdout.write(f"Wrote {path}")


def _holds(path: Path, text: str) -> bool:
    return path.is_file() and path.read_text(encoding="utf-8", errors="replace") == text
