"""An application: one company's request to have one machine appraised under one outline."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, Any

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import pgettext_lazy

from appraisal.prepared import prepared
from outlines import registry

if TYPE_CHECKING:
    from outlines.rules.outline import Outline

    from .machine import Machine


class Stage(models.TextChoices):
    DRAFT = "draft", pgettext_lazy("stage", "Draft")
    SUBMITTED = "submitted", pgettext_lazy("stage", "Submitted")
    RETURNED = "returned", pgettext_lazy("stage", "Returned")
    REJECTED = "rejected", pgettext_lazy("stage", "Rejected")
    ACCEPTED = "accepted", pgettext_lazy("stage", "Accepted")
    TESTING = "testing", pgettext_lazy("stage", "Testing")
    IN_REVIEW = "in_review", pgettext_lazy("stage", "In review")
    SIGNING = "signing", pgettext_lazy("stage", "Signing")
    ISSUED = "issued", pgettext_lazy("stage", "Issued")
    ARCHIVED = "archived", pgettext_lazy("stage", "Archived")
    WITHDRAWN = "withdrawn", pgettext_lazy("stage", "Withdrawn")


EDITABLE_STAGES = (Stage.DRAFT, Stage.RETURNED)
CLOSED_STAGES = (Stage.REJECTED, Stage.ARCHIVED, Stage.WITHDRAWN)


class OutlineMissing(LookupError):
    """The edition that an application was filed under is not installed."""


class ApplicationQuerySet(models.QuerySet["Application"]):
    def visible_to(self, user: Any) -> ApplicationQuerySet:
        """What this user may read.

        A manufacturer reads their company's applications. A draft is private, so an
        administrator reads what has been submitted. An inspector reads what the station has
        accepted, since they also review colleagues' work; they write only where assigned.
        """
        role = user.role if user.is_authenticated and user.is_active else None
        if role == "manufacturer":
            return self.filter(company_id=user.company_id)
        if role == "administrator":
            return self.filter(submitted_at__isnull=False)
        if role == "inspector":
            return self.filter(accepted_at__isnull=False)
        return self.none()

    def assigned_to(self, user: Any) -> ApplicationQuerySet:
        return self.filter(inspectors=user)

    def installed(self) -> ApplicationQuerySet:
        """Those whose edition this installation has."""
        wanted = models.Q(pk__in=[])
        for outline in registry.every_edition():
            wanted |= models.Q(outline_key=outline.key, edition=outline.edition)
        return self.filter(wanted)


class Application(models.Model):
    number = models.CharField(max_length=40, unique=True)
    company = models.ForeignKey("accounts.Company", models.PROTECT, related_name="applications")
    outline_key = models.CharField(max_length=40)
    edition = models.CharField(max_length=40)
    # Copied from the main machine's spec table, so that lists can search and sort by them.
    product_name = models.TextField(blank=True)
    model_name = models.TextField(blank=True)

    stage = models.CharField(max_length=20, choices=Stage, default=Stage.DRAFT)
    stage_since = models.DateTimeField(default=timezone.now)
    # What was said with the latest change of stage, such as the comments of a return.
    stage_comment = models.TextField(blank=True)

    inspectors = models.ManyToManyField(settings.AUTH_USER_MODEL, related_name="assignments")
    test_date = models.DateField(null=True, blank=True)
    test_place = models.CharField(max_length=200, blank=True)

    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    submitted_at = models.DateTimeField(null=True, blank=True)
    accepted_at = models.DateTimeField(null=True, blank=True)
    # Chosen by the client, so that a repeated request finds the application that it made.
    request_key = models.UUIDField(null=True, blank=True)

    objects = ApplicationQuerySet.as_manager()

    class Meta:
        ordering = ["-id"]
        indexes = [models.Index(fields=["stage", "stage_since"])]
        constraints = [
            models.UniqueConstraint(
                fields=["company", "request_key"], name="one_application_a_request"
            )
        ]

    def __str__(self) -> str:
        return self.number

    def get_absolute_url(self) -> str:
        return reverse("applications:overview", args=[self.pk])

    @property
    def outline(self) -> Outline:
        """The edition that the application was filed under."""
        if self.installed_outline is None:
            raise OutlineMissing(registry.NOT_INSTALLED.format(name=self.basis))
        return self.installed_outline

    @property
    def installed_outline(self) -> Outline | None:
        """For lists and public pages, which outlive an outline that was taken out."""
        return registry.find(self.outline_key, self.edition)

    @property
    def basis(self) -> str:
        """The outline's number and title, or failing those its key and edition."""
        if outline := self.installed_outline:
            return f"{outline.code} {outline.title}".strip()
        return f"{self.outline_key} {self.edition}"

    @cached_property
    def main(self) -> Machine:
        return self.machines.select_related("spec", "safety", "formulas").get(role="main")

    @property
    def title(self) -> str:
        outline = self.installed_outline
        named = f"{self.model_name} {self.product_name}".strip()
        return named or (str(outline.machine) if outline else self.basis)

    @property
    def archive(self) -> Any:
        """The newest of its archives. Raises ObjectDoesNotExist."""
        return self.archives.latest("pk")

    @property
    def is_editable(self) -> bool:
        """Whether the manufacturer may still change the declaration."""
        return self.stage in EDITABLE_STAGES

    @property
    def is_closed(self) -> bool:
        """Whether nobody may change anything any more."""
        return self.stage in CLOSED_STAGES

    def is_owned_by(self, user: Any) -> bool:
        return user.role == "manufacturer" and user.company_id == self.company_id

    def is_assigned_to(self, user: Any) -> bool:
        return user.role == "inspector" and bool(_assignment(self.pk, user.pk))


@prepared
def _assignment(application: int, user: int) -> models.QuerySet[Any]:
    return Application.inspectors.through.objects.filter(application=application, user=user)


class Submission(models.Model):
    """The declaration as it stood each time that it was submitted."""

    application = models.ForeignKey(Application, models.PROTECT, related_name="submissions")
    declaration = models.JSONField()
    submitted_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    submitted_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.application} at {self.submitted_at:%Y-%m-%d %H:%M}"
