"""Keeps the findings of each report as it is issued."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from appraisal.station.desk.models import Finding
from outlines.rules.outline import Outline
from outlines.rules.results import Judgement, Status
from outlines.rules.rule import Rule
from reports.models import Report


def indicators(outline: Outline) -> dict[str, Rule]:
    """The rules that hold a test's result against a limit, unlike the checks of a checklist."""
    return {
        key: rule
        for key, rule in outline.rules.items()
        if rule.limit is not None and outline.procedures[rule.procedure].root.startswith("readings")
    }


def findings_in(judgement: Judgement, outline: Outline) -> Iterator[Finding]:
    charted = indicators(outline)
    for key, result in judgement.results.items():
        failed = result.status is Status.FAIL
        is_figure = key in charted and isinstance(result.value, Fraction)
        if failed or (is_figure and result.status is Status.PASS):
            value, low, high = (
                float(each) if is_figure and each is not None else None
                for each in (result.value, result.low, result.high)
            )
            yield Finding(
                outline_key=outline.key, rule=key, failed=failed, value=value, low=low, high=high
            )


def keep_findings(report: Report, **rest: Any) -> None:
    assert report.draft is not None
    findings = list(findings_in(report.draft.verdict.judgement, report.application.outline))
    for finding in findings:
        finding.report = report
    Finding.objects.bulk_create(findings)
