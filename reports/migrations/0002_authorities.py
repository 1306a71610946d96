from typing import Any

from django.db import migrations, models


def note_the_imported_seal(apps: Any, schema_editor: Any) -> None:
    """Until now only the audit log said which certificate it is."""
    events = apps.get_model("audit", "Event").objects.order_by("sequence")
    last = events.filter(code__in=["seal.imported", "seal.removed"]).last()
    if last and last.code == "seal.imported":
        apps.get_model("reports", "ReportSettings").objects.update_or_create(
            pk=1, defaults={"seal_fingerprint": last.data["fingerprint"]}
        )


class Migration(migrations.Migration):
    dependencies = [
        ("audit", "0001_initial"),
        ("reports", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="reportsettings",
            name="seal_fingerprint",
            field=models.CharField(blank=True, editable=False, max_length=64),
        ),
        migrations.CreateModel(
            name="Authority",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("certificate_pem", models.TextField(blank=True)),
                (
                    "ended",
                    models.CharField(
                        blank=True, choices=[("lost", "Lost"), ("leaked", "Leaked")], max_length=10
                    ),
                ),
                ("ended_at", models.DateTimeField(blank=True, null=True)),
            ],
            options={
                "ordering": [
                    models.OrderBy(models.F("ended_at"), descending=True, nulls_first=True),
                    "id",
                ],
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(("ended", "")),
                        fields=("ended",),
                        name="one_authority_in_use",
                    )
                ],
            },
        ),
        migrations.RunPython(note_the_imported_seal, migrations.RunPython.noop),
    ]
