from outlines.common import clauses, documents
from outlines.common.sample import sample_machine
from outlines.rules import Clause, Label, Outline, Section, consistency_check

from .models import SeederFormulas, SeederSafety, SeederSpec

SPEC = SeederSpec.declaration()
COMPARE = Label("对照设计值逐项核对。", "Check each item against its design value.")

SEEDER_2026 = Outline(
    "seeder",
    "2026",
    code="EXAMPLE 1-2026",
    title=Label("手推播种机鉴定大纲（虚构）", "Outline for push seeders (made up)"),
    machine=Label("手推播种机", "Push seeder"),
    scope=Label("手推式穴播机。", "Hill-drop seeders that are pushed by hand."),
    spec=SPEC,
    pages=[
        sample_machine(clause="2"),
        consistency_check(SPEC, clause="3", table="表 1", method=COMPARE, under=["sample"]),
        *SeederSafety.declaration(under=["sample"]),
        *SeederFormulas.declaration(),
    ],
    parts=[
        Section("consistency", Label("一致性检查", "Consistency"), "3"),
        Section("safety", Label("安全性检查", "Safety"), "4"),
        Section("performance", Label("性能试验", "Performance"), "5"),
    ],
    documents=[documents.SPEC_SHEET, *documents.PHOTOS],
    clauses=[
        clauses.documents("1"),
        clauses.sample("2"),
        clauses.consistency("3"),
        Clause("4", Label("安全性检查", "Safety")),
        Clause("5", Label("性能试验", "Performance")),
        clauses.conclusion("6"),
    ],
)

EDITIONS = [SEEDER_2026]
