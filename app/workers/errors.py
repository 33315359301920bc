"""The ways in which a job can fail, apart from the errors that the core raises."""

from core import LabError, LimitError

SMALLER_JOB_ADVICE = "Try a smaller grammar, a shorter input, or a method with fewer states."


class ServerBusyError(LabError):
    """No worker could do the job just now. The same request may succeed in a moment."""


class TimeLimitError(LimitError):
    """The job was stopped because it reached the time limit."""


class InternalError(LabError):
    """The job failed because of a bug in LR Lab. The traceback is in the server's log."""


class CpuAllowanceExceeded(BaseException):
    """The job has used all the processor time that the fast queue allows, and must move to the slow queue.

    It is raised in the middle of the job. It is not an `Exception`, so that no `except Exception` catches it.
    """
