"""Fail unless the Chinese catalogue covers the source and django.mo was compiled from it."""

import ast
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import polib

ROOT = Path(__file__).resolve().parent.parent
CATALOGUE = Path("locale/zh_Hans/LC_MESSAGES/django.po")
SOURCES = ("appraisal", "fieldtests", "outlines", "reports", "templates")

Key = tuple[str, str]


def messages_in_source(root: Path) -> set[Key]:
    """Extract from a copy, so that the committed catalogue is left alone."""
    with tempfile.TemporaryDirectory() as name:
        copy = Path(name)
        (copy / "locale").mkdir()
        for folder in SOURCES:
            if (root / folder).is_dir():
                unneeded = shutil.ignore_patterns("__pycache__", "*.ttf")
                shutil.copytree(root / folder, copy / folder, ignore=unneeded)
        subprocess.run(
            [sys.executable, "-m", "django", "makemessages", "-l", "zh_Hans", "-v0"],
            cwd=copy,
            env={k: v for k, v in os.environ.items() if k != "DJANGO_SETTINGS_MODULE"},
            check=True,
        )
        return {(entry.msgctxt or "", entry.msgid) for entry in polib.pofile(copy / CATALOGUE)}


def hidden_messages(root: Path) -> list[str]:
    """xgettext does not look inside an f-string."""
    return [
        f"Move the message out of the f-string: {path.relative_to(root)}:{call.lineno}"
        for folder in SOURCES
        for path in sorted((root / folder).rglob("*.py"))
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.FormattedValue)
        for call in ast.walk(node)
        if isinstance(call, ast.Call) and re.fullmatch(r"_|\w*gettext\w*", ast.unparse(call.func))
    ]


def translations(entries: list[polib.POEntry]) -> dict[Key, str]:
    return {(e.msgctxt or "", e.msgid): e.msgstr or e.msgstr_plural[0] for e in entries}


def problems(root: Path) -> list[str]:
    source = root / CATALOGUE
    translated = translations(polib.pofile(source).translated_entries())
    found = [
        f"Not translated: {context + '|' if context else ''}{message}"
        for context, message in sorted(messages_in_source(root) - translated.keys())
    ]
    found += hidden_messages(root)
    if translations(list(polib.mofile(str(source.with_suffix(".mo"))))) != translated:
        found.append("django.mo differs from django.po: run `django-admin compilemessages`.")
    formats = subprocess.run(
        ["msgfmt", "--check-format", "-o", os.devnull, source], capture_output=True, text=True
    )
    return found + (formats.stderr.splitlines() if formats.returncode else [])


if __name__ == "__main__":
    sys.exit("\n".join(problems(ROOT)) or 0)
