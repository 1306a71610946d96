from reports.objections.amending import report_withdrawn
from reports.signals import report_issued

from . import issuing

report_issued.connect(issuing.follow_issue)
report_withdrawn.connect(issuing.follow_withdrawal)
