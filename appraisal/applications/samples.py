"""Made-up documents and photos, for the demo and the tests. Each says so on its face."""

import io
from collections.abc import Mapping
from functools import cache
from typing import Any

from django.core.files.base import ContentFile

from appraisal.accounts.models import User

from . import declaration
from .models import Machine
from .services import declare, documents


def fill(machine: Machine, actor: User, values: Mapping[str, Any]) -> None:
    """Declare the spec table among a record's `values`, and upload every file that it needs."""
    spec = {path: value for path, value in values.items() if path.startswith("spec.")}
    declare.save_spec(machine, actor, spec)
    for need in declaration.needs(machine):
        if need.is_lacking:
            documents.add(machine, actor, need.key, (photo if need.photo else pdf)(need.key))


def photo(name: str) -> ContentFile:
    return ContentFile(_drawing(name), name=f"{name}.jpg")


def pdf(name: str) -> ContentFile:
    return ContentFile(_page(name), name=f"{name}.pdf")


@cache
def _drawing(caption: str) -> bytes:
    from PIL import Image, ImageDraw, ImageOps

    image = Image.new("RGB", (800, 600), "#dcebf2")
    draw = ImageDraw.Draw(image)
    draw.rectangle((0, 430, 800, 600), "#b9c98f")
    draw.rounded_rectangle((250, 270, 650, 410), 18, "#b5382c")
    draw.rounded_rectangle((280, 150, 440, 290), 14, "#b5382c")
    draw.rounded_rectangle((298, 168, 422, 262), 8, "#eef6f8")
    draw.polygon([(260, 330), (260, 400), (90, 455), (130, 350)], "#e3b64f")
    for x, y, radius in ((345, 410, 72), (580, 432, 50)):
        draw.circle((x, y), radius, "#2b302d")
        draw.circle((x, y), radius * 0.45, "#d9d6c8")
    if "right" in caption:
        image = ImageOps.mirror(image)
    ImageDraw.Draw(image).text(
        (400, 550), f"MADE UP: {caption}", "#1c2622", None, "mm", font_size=34
    )
    content = io.BytesIO()
    image.save(content, "JPEG", quality=75)
    return content.getvalue()


@cache
def _page(caption: str) -> bytes:
    from reportlab.pdfgen.canvas import Canvas

    content = io.BytesIO()
    canvas = Canvas(content, invariant=True)
    canvas.drawCentredString(298, 600, f"MADE UP: {caption}")
    canvas.save()
    return content.getvalue()
