"""report.json: what a report states, for a program to read. It is attached beside record.json."""

from collections.abc import Mapping
from typing import Any

from outlines import comparing, registry
from outlines.rules.results import Judgement
from reports.models import Draft
from reports.services import signers

NAME = "report.json"
RECORD_NAME = "record.json"
FORMAT = 1
VERDICT = ("conclusion", "sections", "models")
RESULTS = ("results", "model_results")  # Beside "verdict", which release 0.1.0 compares whole.


def subject(draft: Draft) -> dict[str, Any]:
    """What the public page shows, by the names of `Report`'s fields."""
    record, judgement = registry.read_record(draft.verdict.record), draft.verdict.judgement
    return {
        "conclusion": judgement.conclusion.value,
        "manufacturer": draft.particulars["company"]["name"],
        "product_name": record.values.get(record.outline.spec.name_path, ""),
        "model_name": record.values.get(record.outline.spec.model_path, ""),
        "covered_models": [model.model for model in judgement.models if model.listed],
    }


def verdict(judgement: Judgement) -> dict[str, Any]:
    """The part of a judgement that judging record.json again must give."""
    judged = comparing.statuses(judgement.to_json())
    return {name: judged[name] for name in VERDICT}


def statuses(stated: Mapping[str, Any]) -> dict[str, Any]:
    """What a report.json says of the judgement, as `comparing.statuses` has it."""
    results = {name: stated[name] for name in RESULTS if name in stated}
    return {name: stated["verdict"][name] for name in VERDICT} | results


def build(draft: Draft, audit_head: tuple[int, str], raw_record_sha256: str) -> dict[str, Any]:
    report, judged = draft.report, comparing.statuses(draft.verdict.judged)
    return {
        "format": FORMAT,
        "number": report.number,
        "replaces": report.replaces.number if report.replaces else None,
        "station": draft.particulars["station"]["name"],
        "is_demo": draft.particulars["station"]["is_demo"],
        **subject(draft),
        "verdict": verdict(draft.verdict.judgement),
        "rules": draft.verdict.rules,
        **{name: judged[name] for name in RESULTS},
        "signers": {
            role: {"id": signers.identity(person), "name": person.name}
            for role, person in draft.signers.items()
        },
        "audit": {"sequence": audit_head[0], "hash": audit_head[1]},
        "raw_record_sha256": raw_record_sha256,
        "verify_url": report.public_url,
    }
