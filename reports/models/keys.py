"""Who may sign, and with what."""

from __future__ import annotations

from functools import cached_property

from cryptography import x509
from django.conf import settings
from django.db import models
from django.utils import timezone

from reports.pki import certificates


class Authority(models.Model):
    """An authority that the station signs under, or once did. Its key is never here."""

    class End(models.TextChoices):
        LOST = "lost"
        LEAKED = "leaked"

    # Empty if it went with its key before any row or signature held a copy.
    certificate_pem = models.TextField(blank=True)
    ended = models.CharField(max_length=10, choices=End, blank=True)
    ended_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = [models.F("ended_at").desc(nulls_first=True), "id"]
        constraints = [
            models.UniqueConstraint(
                fields=["ended"], condition=models.Q(ended=""), name="one_authority_in_use"
            )
        ]

    def __str__(self) -> str:
        return self.fingerprint[:16]

    @classmethod
    def of(cls, certificate: x509.Certificate | None, **facts: object) -> Authority:
        pem = certificates.to_pem(certificate).decode() if certificate else ""
        return cls(certificate_pem=pem, **facts)

    @cached_property
    def certificate(self) -> x509.Certificate | None:
        pem = self.certificate_pem.encode()
        return x509.load_pem_x509_certificate(pem) if pem else None

    @property
    def fingerprint(self) -> str:
        return certificates.fingerprint(self.certificate) if self.certificate else ""


class SigningKeyQuerySet(models.QuerySet["SigningKey"]):
    def current(self) -> SigningKeyQuerySet:
        return self.filter(revoked_at__isnull=True)

    def usable(self) -> SigningKeyQuerySet:
        return self.current().filter(expires_at__gt=timezone.now())


class SigningKey(models.Model):
    """One person's key. Revoking it erases the private half and keeps the certificate."""

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="signing_keys")
    certificate_pem = models.TextField()
    # What `pki.vault.lock` made of the key. Only the holder's passphrase opens it.
    locked = models.JSONField()
    is_imported = models.BooleanField(default=False)
    created_at = models.DateTimeField(default=timezone.now)
    expires_at = models.DateTimeField()
    revoked_at = models.DateTimeField(null=True, blank=True)
    revocation_reason = models.TextField(blank=True)
    # Attempts since the passphrase was last given rightly.
    attempts = models.PositiveSmallIntegerField(default=0)
    attempted_at = models.DateTimeField(null=True, blank=True)

    objects = SigningKeyQuerySet.as_manager()

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(
                fields=["user"], condition=models.Q(revoked_at__isnull=True), name="one_key_a_user"
            )
        ]

    def __str__(self) -> str:
        return f"{self.user}: {self.fingerprint[:16]}"

    @cached_property
    def certificate(self) -> x509.Certificate:
        return x509.load_pem_x509_certificate(self.certificate_pem.encode())

    @property
    def fingerprint(self) -> str:
        return certificates.fingerprint(self.certificate)

    @property
    def issuer(self) -> str:
        return certificates.issuer_name(self.certificate)

    @property
    def has_expired(self) -> bool:
        return self.expires_at <= timezone.now()


class Signatory(models.Model):
    """An administrator's authority to approve reports under one outline (授权签字人)."""

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="signatories")
    outline_key = models.CharField(max_length=40)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["user", "outline_key"], name="one_authority_an_outline")
        ]

    def __str__(self) -> str:
        return f"{self.user}: {self.outline_key}"
