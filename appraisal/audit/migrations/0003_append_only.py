from django.db import migrations

from appraisal.audit import guards


class Migration(migrations.Migration):
    dependencies = [("audit", "0002_entry")]

    operations = [
        migrations.RunPython(
            lambda apps, editor: guards.install(editor.connection),
            lambda apps, editor: guards.remove(editor.connection),
        )
    ]
