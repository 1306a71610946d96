"""Clauses that every outline has in some form. Each takes its number."""

from functools import partial

from outlines.rules import Clause, Label

JUDGING = Label("判定规则", "How it is judged")

scope = partial(Clause, title=Label("范围", "Scope"), parts=["scope"])
references = partial(
    Clause,
    title=Label("规范性引用文件", "Normative references"),
    note="Needs no rule: each standard is named in the check or the method that relies on it.",
)
terms = partial(Clause, title=Label("术语和定义", "Terms"), parts=["terms"])
documents = partial(Clause, title=Label("文件资料", "Documents"), parts=["documents"])
sample = partial(
    Clause,
    title=Label("样机确定", "Sample machine"),
    note="Who supplies the machine and who disposes of it needs no rule.",
)
consistency = partial(
    Clause,
    title=Label("一致性检查的内容和方法", "Consistency: what and how"),
    rules=["consistency.documents_agree"],
)
spec_table = partial(Clause, title=Label("产品规格表", "Spec table"), parts=["spec"])
levels = partial(Clause, title=Label("指标分级", "Levels of indicator"), parts=["sections"])
conclusion = partial(Clause, title=Label("综合判定", "Conclusion"), parts=["conclusion"])


def judging(number: str, section: str, note: str = "") -> Clause:
    return Clause(number, JUDGING, parts=[f"section {section}"], note=note)
