from .application import Application, OutlineMissing, Stage, Submission
from .attachment import Attachment
from .machine import Machine

__all__ = ["Application", "Attachment", "Machine", "OutlineMissing", "Stage", "Submission"]
