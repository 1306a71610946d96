"""An event without a sentence would show on a timeline as its bare code."""

import re

from django.conf import settings

from appraisal.audit import wording

RECORDED = re.compile(r'log\.record\(\s*"([\w.]+)"')


def test_every_code_that_the_source_records_has_a_sentence():
    folders = [settings.BASE_DIR / name for name in ("appraisal", "fieldtests", "reports")]
    sources = [path.read_text("utf-8") for folder in folders for path in folder.rglob("*.py")]
    codes = {code for source in sources for code in RECORDED.findall(source)}
    assert {"application.moved", "report.sealed"} <= codes
    assert [code for code in sorted(codes) if not wording.is_worded(code)] == []
