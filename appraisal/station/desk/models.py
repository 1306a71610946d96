from django.db import models


class Finding(models.Model):
    """An indicator or a failed item of an issued report, copied out of its verdict for counting.

    The numbers are floats, good enough for charts. Nothing is ever judged from them.
    """

    report = models.ForeignKey("reports.Report", models.CASCADE, related_name="findings")
    outline_key = models.CharField(max_length=40)
    rule = models.CharField(max_length=120)
    failed = models.BooleanField()
    value = models.FloatField(null=True)
    low = models.FloatField(null=True)
    high = models.FloatField(null=True)

    class Meta:
        indexes = [models.Index(fields=["outline_key", "rule", "report"], name="findings_by_rule")]

    def __str__(self) -> str:
        return f"{self.report}: {self.rule}"
