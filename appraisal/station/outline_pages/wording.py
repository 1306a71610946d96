"""Words a rule for someone with no machine in mind: a limit that depends on it becomes cases."""

from outlines.rules import Choice, Expr, Field, Label
from outlines.rules.expressions import Apply, Const, Values
from outlines.rules.fields import fields_of
from outlines.rules.labels import COLON
from outlines.rules.statements import Statement
from outlines.rules.units import suffix
from outlines.rules.working import symbolic

OTHERWISE = Label("其他", "Otherwise")
AND, OR = Label("且", " and "), Label("或", " or ")
NEGATED = {
    "is": Label("{a}不是{b}", "{a} is not {b}"),
    "has": Label("{a}不含{b}", "{a} does not include {b}"),
}


def cases(statement: Statement) -> list[Label]:
    """One line for each branch of a `when` in it: "Cab is Enclosed cab: ≤85 dB(A)"."""
    return _cases(statement.text, statement.parts, None)


def _cases(text: Label, parts: dict[str, Expr], heading: Label | None) -> list[Label]:
    # `walk` gives the outermost last.
    forks = [each for part in parts.values() for each in part.walk() if _is(each, "when")]
    if not forks:
        line = Statement(text, **parts).general
        return [line if heading is None else heading + COLON + line]
    fork = forks[-1]
    test, then, otherwise = fork.operands
    met = phrase(test) if heading in (None, OTHERWISE) else AND.join([heading, phrase(test)])
    unmet = OTHERWISE if heading in (None, OTHERWISE) else AND.join([heading, phrase(~test)])
    return [
        line
        for branch, said in ((then, met), (otherwise, unmet))
        for line in _cases(text, {k: _with(part, fork, branch) for k, part in parts.items()}, said)
    ]


def _with(expression: Expr, old: Expr, new: Expr) -> Expr:
    if expression is old:
        return new
    if not isinstance(expression, Apply) or not any(each is old for each in expression.walk()):
        return expression
    rebuilt = Apply(expression.name, *(_with(each, old, new) for each in expression.operands))
    return rebuilt if fields_of(rebuilt) else Const(Values({}).of(rebuilt))


def _is(expression: Expr, *names: str) -> bool:
    return isinstance(expression, Apply) and expression.name in names


def phrase(test: Expr, negated: bool = False, nested: bool = False) -> Label:
    """A question about the machine, with each "not" moved in to the answer that it denies."""
    if not isinstance(test, Apply):
        return symbolic(~test if negated else test)
    first, last = test.operands[0], test.operands[-1]
    if test.name == "not":
        return phrase(first, not negated, nested)
    if test.name == "otherwise":
        return phrase(first, negated, nested)
    if test.name in ("and", "or"):
        joint = AND if (test.name == "and") != negated else OR
        sides = (phrase(each, negated, not _is(each, test.name)) for each in test.operands)
        joined = (Label("，", "") + joint).join(sides)
        return Label("（", "(") + joined + Label("）", ")") if nested else joined
    if negated and test.name in NEGATED and isinstance(first, Const) and isinstance(last, Field):
        assert isinstance(last.kind, Choice)
        options = OR.join(label for key, label in last.kind.options.items() if key in first.value)
        return NEGATED[test.name].format(a=last.label, b=options)
    if negated:
        return symbolic(~test)
    is_figure = test.name in ("lt", "le", "gt", "ge") and isinstance(last, Const)
    return symbolic(test) + (
        suffix(first.kind.unit) if is_figure and isinstance(first, Field) else ""
    )
