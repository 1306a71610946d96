from django.db.models.signals import pre_delete

from appraisal.applications.stages import stage_changed
from reports.signals import report_issued

from . import keeping
from .models import Archive

report_issued.connect(keeping.note_instruments)
stage_changed.connect(keeping.follow_stage)
pre_delete.connect(keeping.refuse_deletion, sender=Archive)
