"""Which links to build, and how to route every demand, at least cost and with a proof.

The solver runs in one Java process, which the first call starts and all later calls share.
"""

from ._commands import bound, evaluate, frontier, solve, verify
from ._errors import ArcboundError, ArcboundWarning, InputError, JavaError
from ._jvm import shutdown
from ._results import Bound, Frontier, Progress, Result, Verdict

__all__ = [
    "ArcboundError",
    "ArcboundWarning",
    "Bound",
    "Frontier",
    "InputError",
    "JavaError",
    "Progress",
    "Result",
    "Verdict",
    "bound",
    "evaluate",
    "frontier",
    "shutdown",
    "solve",
    "verify",
]
