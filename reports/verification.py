"""Is this file a whole, genuine report? The public page and `verify_report` both ask here."""

from __future__ import annotations

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from cryptography import x509
from django.utils.translation import gettext as _

from appraisal.audit.models import Event
from reports import manifest, recomputing, trust
from reports.models import Report, SigningRole
from reports.pki import certificates, fields
from reports.trust import Trusted

if TYPE_CHECKING:
    from reports.pki.inspection import Seal, Signed

MAX_MEGABYTES = 20
MAX_BYTES = MAX_MEGABYTES * 1024 * 1024


@dataclass(frozen=True)
class Check:
    key: str
    holds: bool
    text: str


@dataclass
class Findings:
    """`stated` is the file's report.json, and `report` the station's own row, once trusted.

    `checks` decide whether the file is genuine. `recomputation` is a finding apart from that.
    """

    checks: list[Check] = field(default_factory=list)
    signatures: list[Signed] = field(default_factory=list)
    stated: dict[str, Any] = field(default_factory=dict)
    report: Report | None = None
    recomputation: recomputing.Recomputation | None = None

    @property
    def is_genuine(self) -> bool:
        return bool(self.checks) and all(check.holds for check in self.checks)

    @property
    def signers(self) -> list[tuple[str, Signed]]:
        roles = {**dict(SigningRole.choices), fields.SEAL: _("Station seal")}
        return [(str(roles.get(each.field, each.field)), each) for each in self.signatures]

    def note(self, key: str, fault: str, otherwise: str) -> bool:
        self.checks.append(Check(key, not fault, fault or otherwise))
        return not fault


def examine(content: bytes, authority: x509.Certificate) -> Findings:
    """Everything that the file and the station's certificate can show. It needs no database."""
    return examine_under(content, [Trusted(authority)])


def examine_under(content: bytes, trusted: Sequence[Trusted]) -> Findings:
    """The same, for a station that may have had several authorities."""
    from reports.pki.inspection import SealedFile

    findings = Findings()
    sealer = _check_seal(findings, content, trusted)
    if sealer is None:
        return findings
    file = SealedFile(content, sealer.certificate)
    stated, record = file.attachment(manifest.NAME), file.attachment(manifest.RECORD_NAME)
    if not (stated and record):
        findings.note("kind", _("The station sealed this file, but it is not a report."), "")
        return findings
    findings.stated = stated
    if sealer.certificate:
        findings.signatures = file.signatures()
        findings.note(
            "signatures",
            _signature_fault(findings.signatures),
            _("Each signature is intact, and nothing but later signatures was added after it."),
        )
        findings.note(
            "signers",
            _signer_fault(findings.signatures, stated),
            _("The three people that the report names signed in turn, and the seal came last."),
        )
    recomputed = recomputing.of_file(record, stated)
    if recomputed.follows is not None:
        findings.note(
            "verdict",
            _verdict_fault(recomputed),
            _("The conclusion follows from the readings, by the rules that it was issued under."),
        )
    if recomputed.follows is not False:
        findings.recomputation = recomputed
    return findings


def examine_at_station(content: bytes) -> Findings:
    """The same, and whether this station issued just this file."""
    same = Report.objects.issued().filter(sha256=hashlib.sha256(content).hexdigest())
    findings = examine_under(content, trust.in_these(same))
    if not findings.is_genuine:
        return findings
    report = same.first()
    unknown = "" if report else _("The station's records hold no report with exactly these bytes.")
    if findings.note("register", unknown, _("The station's records hold this very file.")):
        head = findings.stated["audit"]
        known = Event.objects.filter(sequence=head["sequence"], hash=head["hash"]).exists()
        rewritten = (
            "" if known else _("The station's audit log differs from what the report carries.")
        )
        findings.note("audit", rewritten, _("The station's audit log agrees with the report."))
        findings.report = report
    return findings


def _check_seal(findings: Findings, content: bytes, trusted: Sequence[Trusted]) -> Trusted | None:
    """Whose seal the file has, if that makes it safe to open."""
    from reports.pki.inspection import Seal, check_seal

    if fault := _file_fault(content):
        findings.note("seal", fault, "")
        return None
    digest = hashlib.sha256(content).hexdigest()
    seals = [(check_seal(content, each.certificate), each) for each in trusted if each.certificate]
    seal, sealer = next((f for f in seals if f[0] is not Seal.FOREIGN), (Seal.FOREIGN, None))
    if sealer is None:
        unknown = (each for each in trusted if not each.certificate and digest in (each.only or ()))
        if sealer := next(unknown, None):
            listed = _(
                "The station lists exactly these bytes as issued under an earlier authority. Its"
                " certificate is lost, so the signatures are not checked again."
            )
            findings.note("authority", "", listed)
            return sealer
    findings.note("seal", _seal_fault(seal), _("The station's seal covers every byte of the file."))
    if seal is Seal.WHOLE and sealer and sealer.only is not None:
        unlisted = _(
            "The seal is that of an authority which the station has given up, and the station"
            " issued no report with these bytes under it."
        )
        findings.note(
            "authority",
            "" if digest in sealer.only else unlisted,
            _("The station issued this very file under an earlier authority."),
        )
    return sealer if findings.is_genuine else None


def _file_fault(content: bytes) -> str:
    if len(content) > MAX_BYTES:
        return _("A report is at most %(size)s MB, so this file is not one.") % {
            "size": MAX_MEGABYTES
        }
    if b"%PDF-" not in content[:1024]:
        return _("The file is not a PDF.")
    return ""


def _seal_fault(seal: Seal) -> str:
    from reports.pki.inspection import Seal

    return {
        Seal.WHOLE: "",
        Seal.APPENDED_TO: _("Something was added to the file after the station sealed it."),
        Seal.ALTERED: _("The file was changed after it was signed."),
        Seal.ABSENT: _("The station's seal is missing: this is a draft, or the seal was removed."),
        Seal.FOREIGN: _("The file was signed by someone other than this station."),
        Seal.UNSIGNED: _(
            "The file has no signature of this station. A scan, or a copy that another program"
            " has saved again, loses its signatures."
        ),
    }[seal]


def _signature_fault(signatures: list[Signed]) -> str:
    if not (signatures and signatures[-1].covers_file and all(s.is_sound for s in signatures)):
        return _("A signature is broken, or the pages were changed between two signatures.")
    return ""


def _signer_fault(signatures: list[Signed], stated: dict[str, Any]) -> str:
    expected = [
        *((role, certificates.STAFF, stated["signers"][role]["id"]) for role in fields.PEOPLE),
        (fields.SEAL, certificates.SEAL, "seal"),
    ]
    found = [(s.field, s.holder.unit, s.holder.identity) if s.holder else None for s in signatures]
    if found != expected or len({identity for *_rest, identity in expected}) < len(expected):
        return _("The signatures are not those of the three people that the report names.")
    return ""


def _verdict_fault(recomputed: recomputing.Recomputation) -> str:
    if recomputed.follows:
        return ""
    return _(
        "Judged again by the rules that it was issued under, the readings in the file do not give"
        " the report's conclusion."
    )
