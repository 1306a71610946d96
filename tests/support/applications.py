"""Applications at any stage up to testing, taken there through the real services."""

from django.utils import timezone

from appraisal.applications import samples, stages
from appraisal.applications.models import Stage
from appraisal.applications.services import declare, further_models, intake
from outlines import registry
from tests.support import people
from tests.support.snapshots import snapshotted


def draft(outline="mulberry", manufacturer=None):
    """A draft with nothing in it."""
    return declare.start(manufacturer or people.manufacturer(), registry.get(outline))


@snapshotted
def application(
    stage="testing", outline="mulberry", record=None, manufacturer=None, inspectors=None
):
    """A complete application, declaring `record` (by default the outline's passing example).

    The record's further models are declared too. Only the spec tables are entered.
    """
    record = record or registry.examples(outline).passing()
    manufacturer = manufacturer or people.manufacturer()
    made = declare.start(manufacturer, record.outline)
    samples.fill(made.main, manufacturer, record.values)
    named = {}
    for model in record.models:
        machine = add_model(made, model.role, dict.fromkeys(made.main.spec.values) | model.values)
        if model.role == "variant":
            named[machine] = model.tests
    if stage == Stage.WITHDRAWN:
        stages.move(made, Stage.WITHDRAWN, manufacturer)
    elif stage != Stage.DRAFT:
        declare.submit(made, manufacturer)
        _answer(made, stage, named, inspectors)
    assert made.stage == stage, f"This builder does not reach {stage}"
    return made


def add_model(made, role, values=None):
    """Add a further model to a draft, with its documents. `values` differ from the main one's."""
    machine = further_models.add(made, made.created_by, role)
    samples.fill(machine, made.created_by, values or {})
    return machine


def _answer(made, stage, named, inspectors):
    administrator = people.administrator()
    if stage == Stage.RETURNED:
        intake.return_to_manufacturer(made, administrator, "铭牌照片不清晰，请重新上传。")
    elif stage == Stage.REJECTED:
        intake.reject(made, administrator, "不在本大纲的适用范围内。")
    elif stage != Stage.SUBMITTED:
        intake.accept(made, administrator)
    if stage == Stage.TESTING:
        for machine, tests in named.items():
            further_models.name_tests(machine, administrator, tests)
        chosen = inspectors or [people.inspector()]
        intake.assign(made, administrator, chosen, timezone.localdate(), "示例试验场")
