from django.dispatch import Signal

#: Sent inside the transaction, with report. It is valid and has its file, the report that it
#: replaces is marked, and the application's stage is "issued".
report_issued = Signal()
