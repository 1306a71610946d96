"""The generated Excel template, filled in through its own drop-downs, reads back."""

import io

import openpyxl
import pytest
from django.utils import translation

from outlines import registry
from outlines.sheets.names import names_of
from outlines.sheets.spec_template import spec_template
from tests.sheets.saving import saved, spec
from tests.sheets.workbooks import offered


@pytest.mark.parametrize("language", ["zh-hans", "en"])
@pytest.mark.parametrize("outline", registry.newest(), ids=lambda outline: outline.key)
def test_a_filled_template_gives_what_was_filled_in(outline, language):
    declared = registry.examples(outline.key).passing().values
    with translation.override(language):
        blank = spec_template(outline)
        book = openpyxl.load_workbook(io.BytesIO(blank))
        for number, item in enumerate(outline.spec.items, 4):
            cell, value = book.active.cell(number, 4), item.kind.parse(declared.get(item.path))
            assert cell.number_format == "@"
            if value is not None:
                cell.value = str(item.kind.show(value))
            if hasattr(item.kind, "options"):
                assert {str(each) for each in item.kind.options.values()} <= set(
                    offered(book, cell)
                )
    assert spec(blank, outline.key) == {}
    wanted = {path[5:]: value for path, value in declared.items() if path.startswith("spec.")}
    assert spec(saved(book), outline.key) == wanted


@pytest.mark.parametrize("language", ["zh-hans", "en"])
@pytest.mark.parametrize("outline", registry.newest(), ids=lambda outline: outline.key)
def test_every_row_of_the_template_names_one_item(outline, language):
    with translation.override(language):
        sheet = openpyxl.load_workbook(io.BytesIO(spec_template(outline))).active
    for number, item in enumerate(outline.spec.items, 4):
        targets, _unit = names_of(outline.spec).find([sheet.cell(number, 2).value])
        assert [target.items[0].path for target in targets] == [item.path]
