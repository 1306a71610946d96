from appraisal.applications.services.intake import assignment_changed
from appraisal.applications.stages import stage_changed
from appraisal.station.desk import notices
from appraisal.station.desk.statistics import findings
from reports.signals import report_issued

stage_changed.connect(notices.tell_of_move)
assignment_changed.connect(notices.tell_of_assignment)
report_issued.connect(findings.keep_findings)
