"""A report number, the drafts made under it, and their signatures."""

from __future__ import annotations

import secrets
from datetime import datetime
from typing import Any, NamedTuple

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import pgettext_lazy

from appraisal.applications.models import Application
from outlines.rules import results
from outlines.rules.outline import Words
from reports.pki import fields

from .keys import SigningKey


def new_token() -> str:
    return secrets.token_urlsafe(16)


class ReportQuerySet(models.QuerySet["Report"]):
    def issued(self) -> ReportQuerySet:
        """Every report that was ever issued, whether or not it still stands."""
        return self.filter(issued_at__isnull=False)

    def valid(self) -> ReportQuerySet:
        return self.filter(status=Report.Status.VALID)

    def reserved(self) -> ReportQuerySet:
        return self.filter(status=Report.Status.RESERVED)

    def visible_to(self, user: Any) -> ReportQuerySet:
        found = self.filter(application__in=Application.objects.visible_to(user))
        return found if getattr(user, "is_staff", False) else found.issued()


class Report(models.Model):
    """One report number. No row is ever deleted, so every number is accounted for."""

    class Status(models.TextChoices):
        RESERVED = "reserved", pgettext_lazy("report", "In preparation")
        VALID = "valid", pgettext_lazy("report", "Valid")
        REPLACED = "replaced", pgettext_lazy("report", "Replaced")
        WITHDRAWN = "withdrawn", pgettext_lazy("report", "Withdrawn")
        VOID = "void", pgettext_lazy("report", "Void")

    application = models.ForeignKey(Application, models.PROTECT, related_name="reports")
    number = models.CharField(max_length=60, unique=True)
    # The unguessable part of the public page's address.
    token = models.CharField(max_length=32, unique=True, default=new_token)
    reserved_at = models.DateTimeField(default=timezone.now)

    status = models.CharField(max_length=10, choices=Status, default=Status.RESERVED)
    status_since = models.DateTimeField(default=timezone.now)
    # Why it was replaced, withdrawn or left void.
    status_reason = models.TextField(blank=True)

    replaces = models.ForeignKey(
        "self", models.PROTECT, null=True, blank=True, related_name="corrections"
    )
    correction_reason = models.TextField(blank=True)

    # Set at issue, and never changed.
    draft = models.OneToOneField(
        "Draft", models.PROTECT, null=True, blank=True, related_name="issued_as"
    )
    issued_at = models.DateTimeField(null=True, blank=True)
    file = models.FileField(max_length=200, blank=True)
    sha256 = models.CharField(max_length=64, blank=True, db_index=True)
    conclusion = models.CharField(max_length=10, blank=True)
    manufacturer = models.TextField(blank=True)
    product_name = models.TextField(blank=True)
    model_name = models.TextField(blank=True)
    # The covered models and variants that passed with the main one.
    covered_models = models.JSONField(default=list, blank=True)

    objects = ReportQuerySet.as_manager()

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(
                fields=["application", "status"],
                condition=models.Q(status__in=["reserved", "valid"]),
                name="one_valid_report_and_one_in_preparation",
            )
        ]

    def __str__(self) -> str:
        return self.number

    def get_absolute_url(self) -> str:
        """The public page."""
        return reverse("reports:public", args=[self.token])

    @property
    def public_url(self) -> str:
        return settings.PUBLIC_URL + self.get_absolute_url()

    @property
    def download_url(self) -> str:
        return reverse("reports:download", args=[self.application_id, self.pk])

    @property
    def file_stem(self) -> str:
        """The number, as far as a file's name can hold it."""
        return "".join(char if char.isalnum() else "-" for char in self.number)

    @property
    def replacement(self) -> Report | None:
        return self.corrections.filter(issued_at__isnull=False).first()

    @property
    def failures(self) -> list[results.Result]:
        judged = self.draft.verdict.judgement.results.values() if self.draft else ()
        return [result for result in judged if result.status is results.Status.FAIL]

    @property
    def conclusion_words(self) -> str:
        outline = self.application.installed_outline
        words = outline.words if outline else Words()
        return str(words.of_conclusion(results.Status(self.conclusion)))


class SigningRole(models.TextChoices):
    INSPECTOR = fields.INSPECTOR, pgettext_lazy("signer", "Chief inspector")
    REVIEWER = fields.REVIEWER, pgettext_lazy("signer", "Reviewer")
    APPROVER = fields.APPROVER, pgettext_lazy("signer", "Approver")


class Turn(NamedTuple):
    role: Any
    signer: Any
    signed_at: datetime | None
    is_next: bool


class DraftQuerySet(models.QuerySet["Draft"]):
    def open(self) -> DraftQuerySet:
        return self.filter(closed_at__isnull=True)

    def awaiting(self, user: Any) -> DraftQuerySet:
        """The drafts that this person can sign now."""
        turns = models.Q()
        for role in SigningRole.values:
            turns |= models.Q(state=role, **{role: user})
        return self.open().filter(turns)


class Draft(models.Model):
    """One rendering of one verdict, on its way through the signatures."""

    class State(models.TextChoices):
        """While it is open, what the draft waits for."""

        RENDERING = "rendering"
        INSPECTOR = fields.INSPECTOR
        REVIEWER = fields.REVIEWER
        APPROVER = fields.APPROVER
        SEAL = fields.SEAL
        ISSUED = "issued"
        VOID = "void"

    report = models.ForeignKey(Report, models.PROTECT, related_name="drafts")
    verdict = models.ForeignKey("fieldtests.Verdict", models.PROTECT, related_name="drafts")
    language = models.CharField(max_length=10, choices=settings.LANGUAGES)
    # What the report says beside the record. See `reports.particulars`.
    particulars = models.JSONField()

    inspector = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    reviewer = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    approver = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")

    state = models.CharField(max_length=10, choices=State, default=State.RENDERING)
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    closed_at = models.DateTimeField(null=True, blank=True)
    void_reason = models.TextField(blank=True)

    # As rendered, before any signature.
    file = models.FileField(max_length=200, blank=True)
    sha256 = models.CharField(max_length=64, blank=True)
    raw_record = models.FileField(max_length=200, blank=True)
    raw_record_sha256 = models.CharField(max_length=64, blank=True)
    # The head of the audit chain that the file carries.
    audit_sequence = models.PositiveBigIntegerField(default=0)
    audit_hash = models.CharField(max_length=64, blank=True)

    objects = DraftQuerySet.as_manager()

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(
                fields=["report"], condition=models.Q(closed_at__isnull=True), name="one_open_draft"
            )
        ]

    def __str__(self) -> str:
        return f"{self.report}, draft {self.pk}"

    @property
    def signers(self) -> dict[str, Any]:
        return {role: getattr(self, role) for role in fields.PEOPLE}

    @property
    def next_signer(self) -> Any:
        return getattr(self, self.state) if self.state in fields.PEOPLE else None

    @property
    def turns(self) -> list[Turn]:
        times = dict(self.signatures.values_list("role", "signed_at"))
        return [
            Turn(label, self.signers[role], times.get(role), self.state == role)
            for role, label in SigningRole.choices
        ]

    def content(self) -> bytes:
        """The PDF with the signatures that came before the one that it waits for."""
        with self.file.open("rb") as file:
            rendered = file.read()
        turn = fields.PEOPLE.index(self.state) if self.state in fields.PEOPLE else None
        return rendered + b"".join(self.signatures.values_list("appended", flat=True)[:turn])


class Signature(models.Model):
    draft = models.ForeignKey(Draft, models.PROTECT, related_name="signatures")
    role = models.CharField(max_length=10, choices=SigningRole)
    key = models.ForeignKey(SigningKey, models.PROTECT, related_name="signatures")
    signed_at = models.DateTimeField()
    # The incremental update that the signature adds to the PDF.
    appended = models.BinaryField()

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["draft", "role"], name="one_signature_a_role")
        ]

    def __str__(self) -> str:
        return f"{self.draft}: {self.role}"
