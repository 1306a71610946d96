from django.utils.translation import gettext_lazy as _

from appraisal.exports import making
from appraisal.exports.models import Export
from appraisal.jobs.queue import handler


@handler(making.TASK, label=_("Write a long export"))
def write(export_id: int) -> None:
    making.delete_old()
    if export := Export.objects.filter(pk=export_id, file="").first():
        making.write(export)
