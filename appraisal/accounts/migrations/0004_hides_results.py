from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0003_quota_and_throttle"),
    ]

    operations = [
        migrations.AddField(
            model_name="station",
            name="hides_results",
            field=models.BooleanField(
                default=False, verbose_name="Hide pass or fail until a test's readings are saved"
            ),
        ),
    ]
