"""An outline's clause map: each clause of its text, and what in the declaration carries it out."""

from collections.abc import Callable, Iterator
from fnmatch import fnmatchcase

from .common.field_trial import declared_by
from .rules import Clause, Outline, Rule

INTRODUCTION = """\
Each clause and table of the text leads to what carries it out, or says why nothing has to. A name
in `code` is the key of a result, as `manage.py judge --json` gives it. `manage.py clause_maps`
writes this page from `outlines/{key}/about.py` and the rules; a test keeps it up to date."""


def _code(keys: list[str]) -> str:
    return ", ".join(f"`{key}`" for key in keys)


def _if(present: object, text: str) -> str:
    return text if present else ""


def _coverage(outline: Outline, clause: Clause, _key: str) -> str:
    grounds = outline.coverage.grounds if outline.coverage else ()
    own = [f"{g.clause} {g.label.en}" for g in grounds if g.clause.split()[0] == clause.number]
    return _if(own, f"Grounds for coverage: {'; '.join(own)}.")


def _coverage_tests(outline: Outline, _clause: Clause, _key: str) -> str:
    grounds = outline.coverage.grounds if outline.coverage else ()
    named = {g.clause: _code([*g.tests, *g.checks]) or "nothing more" for g in grounds}
    tests = "; ".join(f"{clause} {keys}" for clause, keys in named.items())
    return _if(grounds, f"A covered model takes the consistency check, and for {tests}.")


def _field_trial(outline: Outline, _clause: Clause, _key: str) -> str:
    trial = declared_by(outline)
    return f"A form and its PDF. {trial.rule.en}" if trial else ""


# What a clause's `parts` may name. Each gives a sentence, or "" if the outline has no such part.
PARTS: dict[str, Callable[[Outline, Clause, str], str]] = {
    "scope": lambda o, _c, _k: "The scope, shown on the outline's page.",
    "terms": lambda o, _c, _k: _if(o.terms, "The terms, shown on the outline's page."),
    "documents": lambda o, _c, _k: f"Documents: {', '.join(d.key for d in o.documents)}.",
    "spec": lambda o, _c, _k: (
        f"The spec table, {len({i.row for i in o.spec.items if i.row})} rows."
    ),
    "variants": lambda o, _c, _k: _if(
        o.allows_variants, "Variants with optional parts are allowed."
    ),
    "coverage": _coverage,
    "coverage tests": _coverage_tests,
    "accuracy": lambda o, _c, _k: _if(o.accuracy, f"The accuracy table, {len(o.accuracy)} rows."),
    "sections": lambda o, _c, _k: f"The sections: {', '.join(o.sections)}.",
    "section": lambda o, _c, key: _if(
        key in o.sections, f"Section {key} passes only if all of its results do."
    ),
    "outside": lambda o, _c, key: _if(
        key in o.outside_forms, f"Section {key} accepts an outside report."
    ),
    "conclusion": lambda o, _c, _k: (
        f"The conclusion is {o.words.passed.zh} only if every section passes."
    ),
    "accreditation": lambda o, _c, _k: _if(
        o.prints_accreditation, "The report prints the station's CMA and CNAS numbers."
    ),
    "field trial": _field_trial,
}


def _part(outline: Outline, clause: Clause, name: str) -> str:
    """`section` and `outside` are followed by a section's key."""
    kind, key = (name, "") if name in PARTS else name.rpartition(" ")[::2]
    return PARTS[kind](outline, clause, key) if kind in PARTS else ""


def rules_of(outline: Outline, clause: Clause) -> list[Rule]:
    return [
        rule
        for rule in outline.rules.values()
        if any(fnmatchcase(rule.key, pattern) for pattern in clause.rules) or _cites(rule, clause)
    ]


def _cites(rule: Rule, clause: Clause) -> bool:
    cited = rule.clause.split(", ")
    if rule.key.startswith("safety."):
        del cited[:-1]  # a check is listed under its appendix, not the clause that points there
    return any(f"{each} ".startswith(f"{clause.number} ") for each in cited)


def problems(outline: Outline) -> Iterator[str]:
    """Clauses that lead nowhere, and rules that no clause leads to."""
    reached: set[str] = set()
    for clause in outline.clauses:
        rules = rules_of(outline, clause)
        reached.update(rule.key for rule in rules)
        if not (rules or clause.parts or clause.note):
            yield f"clause {clause.number} leads to no rule, and does not say why"
        for pattern in clause.rules:
            if not any(fnmatchcase(key, pattern) for key in outline.rules):
                yield f"clause {clause.number} names the unknown rule {pattern}"
        for name in clause.parts:
            if not _part(outline, clause, name):
                yield f"clause {clause.number} names “{name}”, which the outline does not declare"
    yield from (f"no clause leads to rule {key}" for key in outline.rules if key not in reached)


def markdown(outline: Outline) -> str:
    cited = " ".join(filter(None, [outline.code, outline.title.zh]))
    lines = [
        f"# Clause map: {outline.machine.en.lower()}",
        "",
        f"{cited}, edition {outline.edition}.",
        "",
        INTRODUCTION.format(key=outline.key),
        "",
        "| Clause | Heading | Carried out by |",
        "|---|---|---|",
    ]
    for clause in outline.clauses:
        keys = [rule.key for rule in rules_of(outline, clause)]
        parts = [_part(outline, clause, name) for name in clause.parts]
        led_to = "<br>".join(filter(None, [_code(keys), *parts, clause.note]))
        lines.append(f"| {clause.number} | {clause.title.en} ({clause.title.zh}) | {led_to} |")
    return "\n".join(lines) + "\n"
