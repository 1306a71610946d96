from .application import Application, Stage, Submission
from .attachment import Attachment
from .machine import Machine

__all__ = ["Application", "Attachment", "Machine", "Stage", "Submission"]
