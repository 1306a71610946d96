"""The rows of the spec form. In a template, their look-ups took most of the page's time."""

from collections.abc import Iterable

from django import template
from django.forms import BoundField, CheckboxSelectMultiple, TextInput
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from outlines.rules import NEVER

from ..spec_table import Line

register = template.Library()

ROW = """<div class="{classes}" id="row-{path}" data-path="{path}"{hidden}>
<span class="spec-number">{number}</span>
<div class="spec-name"><label id="name-{path}"{target}>{label}</label>{implied}{hint}</div>
<div class="spec-value"><div class="spec-input"{group}>{control}{unit}{slash}</div>
<p class="spec-error" id="id_{path}_error" role="alert">{errors}</p><p class="spec-read"></p></div>
</div>"""
IMPLIED = '<span class="form-text spec-implied">{}</span>'
SLASH = '<button type="button" class="btn btn-outline-secondary btn-sm" data-slash>{}</button>'
HINT = '<span class="form-text" id="id_{}_helptext">{}</span>'


@register.simple_tag
def spec_rows(lines: Iterable[Line]) -> SafeString:
    implied = format_html(IMPLIED, _("Leave it blank if the machine has none."))
    slash = format_html(SLASH, pgettext("the machine has none", "None"))
    return SafeString(
        "".join(_row(line, line.field, implied, slash) for line in lines if line.field is not None)
    )


def _row(line: Line, field: BoundField, implied: str, slash: str) -> str:
    item, path, widget = line.item, line.path, field.field.widget
    is_group, may_be_absent = isinstance(widget, CheckboxSelectMultiple), item.optional is not NEVER
    return format_html(
        ROW,
        classes=line.classes,
        path=path,
        hidden="" if line.asked else " hidden",
        number=line.number,
        target="" if is_group else format_html(' for="id_{}"', path),
        label=line.label,
        implied=implied if may_be_absent else "",
        hint=format_html(HINT, path, item.hint) if item.hint else "",
        group=format_html(' role="group" aria-labelledby="name-{}"', path) if is_group else "",
        control=field.as_widget(),
        unit=item.kind.unit and format_html('<span class="spec-unit">{}</span>', item.kind.unit),
        slash=slash if may_be_absent and isinstance(widget, TextInput) else "",
        errors=" ".join(map(str, field.form.errors.get(path, ()))),
    )
