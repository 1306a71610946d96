"""How a covered model or a variant stands to the main model. The outline's rules decide."""

from dataclasses import dataclass

from outlines.rules.judging import judge_of, procedures_of
from outlines.rules.labels import COMMA
from outlines.rules.outline import Outline
from outlines.rules.procedures import Procedure
from outlines.rules.records import Model, Record

from . import changes, declaration
from .models import Machine


@dataclass(frozen=True)
class Answer:
    """`reasons` say why it cannot be covered; `grounds` are the clause's items that it uses."""

    reasons: list[str]
    grounds: list[str]
    procedures: list[Procedure]
    differences: list[changes.Change]

    @property
    def tests(self) -> str:
        return str(COMMA.join(procedure.label for procedure in self.procedures))


def roles(outline: Outline) -> list[Machine.Role]:
    """The kinds of further model that the outline provides for."""
    provided = {
        Machine.Role.COVERED: outline.coverage,
        Machine.Role.VARIANT: outline.allows_variants,
    }
    return [role for role, is_provided in provided.items() if is_provided]


def answer(machine: Machine) -> Answer:
    outline = machine.application.outline
    main, own = machine.application.main.spec.values, machine.spec.values
    reasons, grounds = [], []
    if machine.role == Machine.Role.COVERED:
        decision = outline.covers(main, own)
        reasons = [str(reason) for reason in decision.reasons]
        grounds = [f"{ground.clause} {ground.label}" for ground in decision.grounds]
    record, model = Record(outline, main), Model(machine.role, own, machine.tests or ())
    values = judge_of(record, model).values
    return Answer(
        reasons,
        grounds,
        [each for each in procedures_of(record, model) if each.applies(values)],
        changes.in_spec(
            outline, declaration.in_force(outline, main), declaration.in_force(outline, own)
        ),
    )


def nameable_tests(machine: Machine) -> list[Procedure]:
    """The procedures that apply to a variant, beyond those that every model goes through."""
    outline = machine.application.outline
    values, always = outline.read(machine.spec.values), outline.procedures_for([])
    return [each for each in outline.pages if each not in always and each.applies(values)]


def with_readings(machine: Machine) -> set[str]:
    """The keys of the procedures for which something has been recorded."""
    procedure_of = machine.application.outline.procedure_of
    paths = [*machine.safety.values, *machine.formulas.values]
    return {procedure_of[path].key for path in paths if path in procedure_of}
