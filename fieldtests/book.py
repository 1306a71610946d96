"""The field book: all that is recorded for one application, read once and judged on demand."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

from django.db.models import Exists, OuterRef, QuerySet
from django.urls import reverse

from appraisal.accounts.models import Station
from appraisal.applications.models import Application, Machine, Stage
from appraisal.audit.models import Entry
from appraisal.hooks import Hook
from appraisal.prepared import prepared
from outlines.models import Sheet
from outlines.rules import Procedure, Rule
from outlines.rules.fields import Slot, fields_of
from outlines.rules.judging import (
    MachineJudge,
    circumstances,
    judge,
    judge_of,
    procedures_of,
    rules_of,
)
from outlines.rules.records import Model, Record
from outlines.rules.results import Judgement, Result

from .models import Attempt, Held, Lift, Merge

#: Adds to the record that is judged, as outside reports do.
record_part: Hook[Callable[["Book", Record], Record]] = Hook()
#: By procedure. An extra slot is asked on that page, and has to be filled once the page has a
#: measured reading. It is stored, corrected, repeated and synced as a reading is, offline too, but
#: stays out of the record's values: a `record_part` finds it in `book.values(machine)`.
extra_slots: Hook[Callable[["Book"], Mapping[str, Sequence[Slot]]]] = Hook()


@prepared
def _machines(application: int) -> QuerySet[Machine]:
    has_merges = Exists(Merge.objects.filter(machine=OuterRef("pk")))
    machines = Machine.objects.filter(application=application).annotate(has_merges=has_merges)
    return machines.select_related("spec", "safety", "formulas")


@prepared
def _attempts(*machines: int) -> QuerySet[Attempt]:
    return Attempt.objects.filter(machine__in=machines).prefetch_related("actor")


@prepared
def _open_held(application: int) -> QuerySet[Held]:
    return Held.objects.filter(application=application, outcome="")


@prepared
def _a_lift_without_reason(*machines: int) -> QuerySet[Lift]:
    return Lift.objects.filter(machine__in=machines, reason="").only("pk")[:1]


class Book:
    """Make a new one after taking the application's lock: it does not read anything twice."""

    def __init__(self, application: Application) -> None:
        self.application, self.outline = application, application.outline
        found = _machines(application.pk)
        for machine in found:
            machine.application = application
        #: By id, with the main model first.
        self.machines = {m.pk: m for m in sorted(found, key=lambda m: not m.is_main)}
        self.main, *self.further = self.machines.values()
        self._judges: dict[int, MachineJudge] = {}
        #: For a feature to keep what it has worked out from the values.
        self.memo: dict[Any, Any] = {}
        #: The entries that a pen has written since the book was read, in order.
        self.written: list[Entry] = []

    def changed(self) -> None:
        """Forget what was worked out from the values."""
        self.__dict__.pop("record", None)
        self.__dict__.pop("judgement", None)
        self.__dict__.pop("owes_reasons", None)
        self._judges.clear()
        self.memo.clear()

    def sheet(self, machine: Machine, path: str) -> Sheet:
        return getattr(self.machines[machine.pk], Sheet.part_for(path))

    def values(self, machine: Machine) -> dict[str, Any]:
        machine = self.machines[machine.pk]
        return machine.spec.values | machine.safety.values | machine.formulas.values

    def outline_values(self, machine: Machine) -> dict[str, Any]:
        return self.outline_part(self.values(machine))

    def outline_part(self, values: dict[str, Any]) -> dict[str, Any]:
        """Without the extra slots."""
        slots = self.outline.slots
        return {path: v for path, v in values.items() if path in slots}

    def circumstances(self, machine: Machine) -> dict[str, bool]:
        """What the machine is judged with at hand-in, beside its values."""
        model = None if machine.is_main else self._model(machine)
        return circumstances(self._main(), model, at_hand_in=True)

    @cached_property
    def extra_slots(self) -> dict[str, list[Slot]]:
        found: dict[str, list[Slot]] = {}
        for hook in extra_slots:
            for key, slots in hook(self).items():
                found.setdefault(key, []).extend(slots)
        return found

    def slots_of(self, procedure: Procedure) -> list[Slot]:
        return [*procedure.slots, *self.extra_slots.get(procedure.key, ())]

    def place(self, path: str) -> tuple[Procedure, Slot] | None:
        """Where an inspector records a path. None for the spec table's and for unknown ones."""
        if procedure := self.outline.procedure_of.get(path):
            return procedure, self.outline.slots[path]
        for key, slots in self.extra_slots.items():
            for slot in slots:
                if slot.path == path:
                    return self.outline.procedures[key], slot
        return None

    def procedures(self, machine: Machine, values: dict[str, Any] | None = None) -> list[Procedure]:
        """What the machine goes through, or would with `values`. Some may not apply to it."""
        if machine.is_main:
            return list(self.outline.pages)
        if values is None:
            return self.outline.pages_of(self.rules(machine))
        model = replace(self._model(machine), values=self.outline_part(values))
        return procedures_of(self._main(), model)

    def rules(self, machine: Machine) -> list[Rule]:
        """What the machine is judged on. A further model may take only part of a page."""
        if machine.is_main:
            return list(self.outline.rules.values())
        if (key := ("rules", machine.pk)) not in self.memo:
            self.memo[key] = rules_of(self._main(), self._model(machine))
        return self.memo[key]

    def slots_for(self, machine: Machine, procedure: Procedure) -> list[Slot]:
        """The cells of a page, without those that serve only rules that the machine is spared."""
        taken = set(self.rules(machine))
        if taken.issuperset(procedure.rules):
            return self.slots_of(procedure)
        read = fields_of(
            *(e for rule in procedure.rules if rule in taken for e in rule.expressions)
        )
        values, spared = self.values(machine), [s for s in procedure.slots if s.field not in read]
        return [s for s in self.slots_of(procedure) if s not in spared or s.path in values]

    def url(self, machine: Machine, procedure: Procedure, page: str = "procedure") -> str:
        return reverse(f"fieldtests:{page}", args=[self.application.pk, machine.pk, procedure.key])

    @cached_property
    def record(self) -> Record:
        record = Record(
            self.outline,
            self.outline_values(self.main),
            stopped=self._stopped(),
            models=[self._model(machine) for machine in self.further],
        )
        for hook in record_part:
            record = hook(self, record)
        return record

    @cached_property
    def judgement(self) -> Judgement:
        """During the testing, with all that handing in asks for."""
        return judge(self.record, at_hand_in=self._is_testing)

    def judge_of(self, machine: Machine) -> MachineJudge:
        """Judges one machine's own readings, and only the rules that it is asked for."""
        if machine.pk not in self._judges:
            model = None if machine.is_main else self.record.models[self.further.index(machine)]
            self._judges[machine.pk] = judge_of(self.record, model, at_hand_in=self._is_testing)
        return self._judges[machine.pk]

    def results(self, machine: Machine, procedure: Procedure | None = None) -> list[Result]:
        if procedure and not self.record.external and "judgement" not in self.__dict__:
            rules = [rule for rule in self.rules(machine) if rule.procedure == procedure.key]
            return list(self.judge_of(machine).results(rules).values())
        judged = self.judgement
        found = (judged if machine.is_main else judged.models[self.further.index(machine)]).results
        return [r for r in found.values() if procedure is None or r.procedure == procedure.key]

    @cached_property
    def attempts(self) -> list[Attempt]:
        found = _attempts(*self.machines)
        for attempt in found:
            attempt.machine = self.machines[attempt.machine_id]
        return found

    def attempt_numbers(self, machine: Machine) -> dict[str, int]:
        """The attempt now under way, for each procedure that is past its first."""
        ended = Counter(each.procedure for each in self.attempts if each.machine_id == machine.pk)
        return {key: count + 1 for key, count in ended.items()}

    def attempt_number(self, machine: Machine, procedure: Procedure) -> int:
        return self.attempt_numbers(machine).get(procedure.key, 1) if self.attempts else 1

    @cached_property
    def held(self) -> list[Held]:
        """Changes from tablets that wait for a decision."""
        found = _open_held(self.application.pk)
        for held in found:
            held.application = self.application
        return found

    @cached_property
    def merges(self) -> list[Merge]:
        """Oldest first. Most records have none, and then this takes no query."""
        machines = [pk for pk, m in self.machines.items() if m.has_merges]  # type: ignore[attr-defined]
        if not machines:
            return []
        found = Merge.objects.filter(machine__in=machines)
        return list(found.select_related("sender").prefetch_related("authors"))

    @cached_property
    def owes_reasons(self) -> bool:
        """Whether a change from a tablet lifted a result, and nobody has yet said why."""
        return bool(_a_lift_without_reason(*self.machines))

    @cached_property
    def station(self) -> Station:
        """Whoever has read it already may set it."""
        return Station.current()

    @property
    def hides_results(self) -> bool:
        """See withholding.py."""
        return self._is_testing and self.station.hides_results

    @property
    def _is_testing(self) -> bool:
        return self.application.stage == Stage.TESTING

    def _main(self) -> Record:
        return Record(self.outline, self.outline_values(self.main))

    def _model(self, machine: Machine) -> Model:
        return Model(machine.role, self.outline_values(machine), machine.tests or ())

    def _stopped(self) -> str:
        """A stop lasts only as long as the hand-in that stated it."""
        if self._is_testing:
            return ""
        return self.application.hand_ins.values_list("stopped", flat=True).last() or ""
