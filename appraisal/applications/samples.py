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

RED, GLASS, STEEL, YELLOW, INK = "#b5382c", "#eef6f8", "#d9d6c8", "#e3b64f", "#2b302d"
# A toy machine as rounded rectangles: each one's box, corner radius and colour.
SHAPES = {
    "side": [
        ((100, 370, 270, 440), 12, YELLOW),
        ((250, 270, 650, 410), 18, RED),
        ((280, 150, 440, 290), 14, RED),
        ((298, 168, 422, 262), 8, GLASS),
        ((273, 338, 417, 482), 72, INK),
        ((313, 378, 377, 442), 32, STEEL),
        ((530, 382, 630, 482), 50, INK),
        ((558, 410, 602, 454), 22, STEEL),
    ],
    "rear": [
        ((210, 400, 590, 440), 12, YELLOW),
        ((310, 150, 490, 290), 14, RED),
        ((328, 168, 472, 255), 8, GLASS),
        ((280, 270, 520, 420), 18, RED),
        ((240, 340, 305, 482), 20, INK),
        ((495, 340, 560, 482), 20, INK),
    ],
    "nameplate": [
        ((0, 0, 800, 500), 0, RED),
        ((140, 90, 660, 410), 20, STEEL),
        ((260, 130, 540, 160), 6, INK),
        *(((190, y, 610, y + 10), 4, "#858e88") for y in range(210, 380, 50)),
    ],
}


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
    view = next((view for view in SHAPES if view in caption), "side")
    for box, radius, colour in SHAPES[view]:
        draw.rounded_rectangle(box, radius, colour)
    if "right" in caption:
        image = ImageOps.mirror(image)
    ImageDraw.Draw(image).text((400, 550), f"MADE UP: {caption}", INK, anchor="mm", font_size=34)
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
