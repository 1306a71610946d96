"""What the manufacturer declared, for the one page of it that a tablet stores."""

from dataclasses import dataclass
from typing import Any

from django.urls import reverse

from appraisal.applications import declaration, spec_table
from appraisal.applications.models import Attachment, Machine
from outlines.rules import Label

from ..book import Book


@dataclass(frozen=True)
class File:
    """Its addresses name the content, so that a stored copy is never that of another file."""

    label: Label
    attachment: Attachment

    @property
    def url(self) -> str:
        return self._url("attachment")

    @property
    def preview_url(self) -> str:
        return self._url("preview") if self.attachment.preview else ""

    def _url(self, name: str) -> str:
        file = self.attachment
        query = {"v": file.sha256[:16]}
        return reverse(f"applications:{name}", args=[file.application_id, file.pk], query=query)


@dataclass(frozen=True)
class Part:
    machine: Machine
    lines: list[spec_table.Line]
    files: list[File]


def parts(book: Book) -> list[Part]:
    return [
        Part(machine, [line for line in spec_table.lines(machine) if line.asked], _files(machine))
        for machine in book.machines.values()
    ]


def for_tablets(book: Book) -> dict[str, Any]:
    """The page, and its files in the order to store them: the smallest first."""
    listed: list[dict[str, Any]] = []
    for file in (file for machine in book.machines.values() for file in _files(machine)):
        listed.append({"url": file.url, "size": file.attachment.size})
        if file.preview_url:
            size = file.attachment.preview_size
            listed.append({"url": file.preview_url, "size": size, "is_preview": True})
    page = reverse("fieldtests:declared", args=[book.application.pk])
    return {"page": page, "files": sorted(listed, key=lambda each: each["size"])}


def _files(machine: Machine) -> list[File]:
    needs = sorted(declaration.needs(machine), key=lambda need: not need.photo)
    return [File(need.label, file) for need in needs for file in need.files]
