"""The clause maps under docs/outlines/ follow the declarations, and leave nothing out."""

from dataclasses import replace
from io import StringIO

import pytest
from django.core.management import CommandError, call_command

from outlines import clause_map, registry
from outlines.rules import Clause, Label

MILLET = registry.get("millet", "1")
TITLE = Label("条款", "Clause")


def test_the_maps_in_the_docs_are_up_to_date():
    call_command("clause_maps", check=True)


def test_a_stale_map_is_refused_until_it_is_written_again(tmp_path):
    call_command("clause_maps", folder=tmp_path, stdout=StringIO())
    path = tmp_path / "millet-1.md"
    written = path.read_text()
    assert "| 5.3.1.2 | Noise at the ear (耳位噪声) | `noise_site`, `ear_noise` |" in written
    path.write_text(written.replace("`ear_noise`", ""))
    with pytest.raises(CommandError, match=r"Out of date: millet-1\.md\."):
        call_command("clause_maps", folder=tmp_path, check=True)
    call_command("clause_maps", folder=tmp_path, stdout=StringIO())
    assert path.read_text() == written


@pytest.mark.parametrize(
    ("clause", "said"),
    [
        (Clause("9", TITLE), "clause 9 leads to no rule, and does not say why"),
        (Clause("9", TITLE, ["dust_*"], note="x"), "clause 9 names the unknown rule dust_*"),
        (Clause("9", TITLE, parts=["accuracy"]), "which the outline does not declare"),
        (Clause("9", TITLE, parts=["outside innovation"]), "which the outline does not declare"),
        (Clause("9", TITLE, parts=["annex"]), "which the outline does not declare"),
    ],
)
def test_a_clause_that_leads_nowhere_is_found(clause, said):
    (problem,) = clause_map.problems(replace(MILLET, clauses=[*MILLET.clauses, clause]))
    assert said in problem


def test_a_rule_that_no_clause_leads_to_is_found():
    fewer = [clause for clause in MILLET.clauses if clause.number != "5.3.1.2"]
    assert list(clause_map.problems(replace(MILLET, clauses=fewer))) == [
        "no clause leads to rule noise_site"
    ]
