"""Creating, filling in, submitting and following an application."""

import datetime
from collections.abc import Iterator
from typing import Any, Literal
from uuid import UUID

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import FileResponse
from django.shortcuts import get_object_or_404
from ninja import Field, File, Form, Query, Router, Schema, Status, UploadedFile
from pydantic import ConfigDict

from appraisal.accounts.access import UserRequest
from appraisal.applications import coverage, frame, readiness, stages
from appraisal.applications.forms.steps import MAX_COMMENT_LENGTH
from appraisal.applications.models import Application, Attachment, Machine, Stage
from appraisal.applications.progress import may_read_comment
from appraisal.applications.services import declare, documents, further_models
from appraisal.applications.views import files
from appraisal.applications.views.machines import machine_or_404
from outlines.rules.records import nest

from ..paging import Page, Paging
from ..protocol import Text, errors
from .outlines import outline_or_refuse

router = Router(tags=["Applications"])

READING = errors(401, 404, 422)
WRITING = errors(400, 401, 403, 404, 409, 422)
SPEC = "The spec table, as `spec` in the outline's JSON Schema."
REQUEST_KEY = "Any new UUID. A repeated request with the same one makes no second thing."


class Request(Schema):
    model_config = ConfigDict(extra="forbid")


class NewApplication(Request):
    outline: str = Field(description="The key of an outline. Its newest edition is used.")
    spec: dict[str, Any] = Field({}, description=SPEC)
    request_key: UUID | None = Field(None, description=REQUEST_KEY)


class NewModel(Request):
    role: Literal["covered", "variant"]
    spec: dict[str, Any] = Field({}, description="The values that differ from the main model's.")
    request_key: UUID | None = Field(None, description=REQUEST_KEY)


class SpecChange(Request):
    spec: dict[str, Any] = Field(description=f"{SPEC} Others stay; null makes one blank.")


class Withdrawal(Request):
    reason: Text = Field("", max_length=MAX_COMMENT_LENGTH)


class StoredFile(Schema):
    id: int
    document: str = Field(validation_alias="kind")
    name: str
    content_type: str
    size: int
    sha256: str


class Coverage(Schema):
    allowed: bool
    reasons: list[str] = Field(description="Why it is not allowed.")
    tests: list[str] = Field(description="The keys of the procedures that the model undergoes.")


class Model(Schema):
    id: int
    role: Machine.Role
    model_name: str
    spec: dict[str, Any]
    files: list[StoredFile]
    coverage: Coverage | None


class Lack(Schema):
    model_id: int
    part: Literal["spec", "documents", "coverage"]
    key: str = Field(description="A value's path, or a document's key.")
    text: str


class Summary(Schema):
    id: int
    number: str
    outline_key: str
    edition: str
    manufacturer: str = Field(validation_alias="company.name")
    product_name: str
    model_name: str
    stage: Stage
    stage_since: datetime.datetime
    test_date: datetime.date | None
    test_place: str


class Detail(Schema):
    application: Summary
    comment: str = Field(description="What was said with the last step, such as a return.")
    models: list[Model] = Field(description="The main model comes first.")
    lacking: list[Lack] = Field(description="What stops it from being submitted.")
    warnings: list[str]


class Listing(Page):
    items: list[Summary]


@router.get("", response={200: Listing, **errors(401, 422)})
def list_applications(
    request: UserRequest, paging: Query[Paging], stage: Stage | None = None
) -> dict[str, Any]:
    """The applications that you may read, newest first."""
    found = Application.objects.visible_to(request.user).select_related("company")
    return paging.of(found.filter(stage=stage) if stage else found)


@router.post("", response={201: Detail, **WRITING})
def create_application(request: UserRequest, body: NewApplication) -> Status:
    """Open a draft. If any value is bad, nothing is created."""
    _require_manufacturer(request)
    outline = outline_or_refuse(body.outline)
    with transaction.atomic():
        earlier = Application.objects.visible_to(request.user).filter(request_key=body.request_key)
        if not (body.request_key and (application := earlier.first())):
            application = declare.start(request.user, outline, request_key=body.request_key)
            _save_spec(request, application.main, body.spec)
    return Status(201, _detail(request, application))


@router.get("/{int:application_id}", response={200: Detail, **READING})
def get_application(request: UserRequest, application_id: int) -> dict[str, Any]:
    """Its stage, what it declares, and what it still lacks."""
    return _detail(request, frame.application_or_404(request, application_id))


@router.post("/{int:application_id}/models", response={201: Model, **WRITING})
def add_model(request: UserRequest, application_id: int, body: NewModel) -> Status:
    """Add a covered model or a variant, whose spec table starts as a copy of the main one."""
    application = _own(request, application_id)
    with transaction.atomic():
        machine = further_models.add(
            application, request.user, body.role, request_key=body.request_key
        )
        _save_spec(request, machine, body.spec)
    return Status(201, _model(machine))


@router.patch("/{int:application_id}/models/{int:model_id}", response={200: Model, **WRITING})
def change_model(
    request: UserRequest, application_id: int, model_id: int, body: SpecChange
) -> dict[str, Any]:
    """Change values in a model's spec table. If any is bad, none is saved."""
    machine = _own_model(request, application_id, model_id)
    _save_spec(request, machine, body.spec)
    return _model(machine)


@router.delete("/{int:application_id}/models/{int:model_id}", response={204: None, **WRITING})
def remove_model(request: UserRequest, application_id: int, model_id: int) -> Status:
    further_models.remove(_own_model(request, application_id, model_id), request.user)
    return Status(204, None)


@router.post(
    "/{int:application_id}/models/{int:model_id}/files", response={201: StoredFile, **WRITING}
)
def upload_file(
    request: UserRequest,
    application_id: int,
    model_id: int,
    document: Form[str],
    file: File[UploadedFile],
) -> Status:
    """Upload a PDF, JPEG or PNG as one of the outline's `documents`, named by its key."""
    machine = _own_model(request, application_id, model_id)
    return Status(201, documents.add(machine, request.user, document, file))


@router.get(
    "/{int:application_id}/files/{int:file_id}",
    response=READING,
    openapi_extra={"responses": {200: {"description": "The file", "content": {"*/*": {}}}}},
)
def download_file(request: UserRequest, application_id: int, file_id: int) -> FileResponse:
    return files.response_for(_file(request, application_id, file_id))


@router.delete("/{int:application_id}/files/{int:file_id}", response={204: None, **WRITING})
def remove_file(request: UserRequest, application_id: int, file_id: int) -> Status:
    _require_manufacturer(request)
    documents.remove(_file(request, application_id, file_id), request.user)
    return Status(204, None)


@router.post("/{int:application_id}/submit", response={200: Detail, **WRITING})
def submit_application(request: UserRequest, application_id: int) -> dict[str, Any]:
    """Freeze the declaration and hand it to the station. 409 says what is still lacking."""
    application = _own(request, application_id)
    declare.submit(application, request.user)
    return _detail(request, application)


@router.post("/{int:application_id}/withdraw", response={200: Detail, **WRITING})
def withdraw_application(
    request: UserRequest, application_id: int, body: Withdrawal
) -> dict[str, Any]:
    application = _own(request, application_id)
    stages.move(application, Stage.WITHDRAWN, request.user, comment=body.reason.strip())
    return _detail(request, application)


def _require_manufacturer(request: UserRequest) -> None:
    if not request.user.is_manufacturer:
        raise PermissionDenied


def _own(request: UserRequest, application_id: int) -> Application:
    _require_manufacturer(request)
    return frame.application_or_404(request, application_id)


def _own_model(request: UserRequest, application_id: int, model_id: int) -> Machine:
    _require_manufacturer(request)
    return machine_or_404(request, application_id, model_id)


def _file(request: UserRequest, application_id: int, file_id: int) -> Attachment:
    application = frame.application_or_404(request, application_id)
    return get_object_or_404(application.attachments.visible_to(request.user), pk=file_id)


def _save_spec(request: UserRequest, machine: Machine, spec: dict[str, Any]) -> None:
    paths = [slot.path for slot in machine.application.outline.spec.slots]
    declare.save_spec(machine, request.user, dict(_by_path("spec", spec, paths)), source="API")


def _by_path(path: str, value: Any, paths: list[str]) -> Iterator[tuple[str, Any]]:
    """Unlike the reader of whole records, this keeps a null, which makes a value blank."""
    if isinstance(value, dict) and any(each.startswith(f"{path}.") for each in paths):
        for key, inner in value.items():
            yield from _by_path(f"{path}.{key}", inner, paths)
    else:
        yield path, value


def _model(machine: Machine) -> dict[str, Any]:
    answer = None if machine.is_main else coverage.answer(machine)
    return {
        "id": machine.pk,
        "role": machine.role,
        "model_name": machine.model_name,
        "spec": nest(machine.application.outline, machine.spec.values).get("spec", {}),
        "files": list(machine.attachments.declared()),
        "coverage": answer
        and {
            "allowed": not answer.reasons,
            "reasons": answer.reasons,
            "tests": [each.key for each in answer.procedures],
        },
    }


def _detail(request: UserRequest, application: Application) -> dict[str, Any]:
    parts = readiness.of(application) if application.is_editable else []
    readable = may_read_comment(application.stage, request.user)
    return {
        "application": application,
        "comment": application.stage_comment if readable else "",
        "models": [_model(machine) for machine in application.machines.select_related("spec")],
        "lacking": [
            {"model_id": part.machine.pk, "part": part.name, "key": item.key, "text": item.text}
            for part in parts
            for item in part.items
        ],
        "warnings": readiness.warnings(application),
    }
