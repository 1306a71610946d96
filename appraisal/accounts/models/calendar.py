from django.db import models


class CalendarDay(models.Model):
    """An exception to the Monday-to-Friday week: a holiday, or a weekend day worked (调休)."""

    date = models.DateField(unique=True)
    is_working = models.BooleanField()
    name = models.CharField(max_length=50)

    class Meta:
        ordering = ["date"]

    def __str__(self) -> str:
        return f"{self.date} {self.name}"
