from django.db import migrations


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("outlines", "0002_kinds_of_sheet"),
    ]

    operations = [
        migrations.CreateModel(
            name="SeederFormulas",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("outlines.formulaset",),
        ),
        migrations.CreateModel(
            name="SeederSafety",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("outlines.safetychecklist",),
        ),
        migrations.CreateModel(
            name="SeederSpec",
            fields=[],
            options={
                "proxy": True,
                "indexes": [],
                "constraints": [],
            },
            bases=("outlines.spectable",),
        ),
    ]
