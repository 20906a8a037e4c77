"""The child's side of a `CappedProcess`: cap this process, then do each job that the parent sends."""

import gc
import json
import math
import signal
import sys
from collections.abc import Callable
from typing import Any

from criteria.errors import UnreadableDocumentError
from criteria.faults import Fault
from criteria.files.limits import MB

if sys.platform != "win32":
    import resource

_GRACE_SECONDS = 5


def serve(*jobs: Callable[..., object], damaged: str) -> None:
    """Run until the parent closes the pipe. `damaged` is the cause to give when a library fails on a file."""
    memory = int(sys.argv[1])
    _cap_memory(memory)
    gc.freeze()  # a file makes many short-lived objects, and each collection would walk the libraries again
    answers, sys.stdout = sys.stdout, sys.stderr  # so that no library prints into an answer
    by_name = {job.__name__: job for job in jobs}
    print("ready", file=answers, flush=True)
    for line in sys.stdin:
        request = json.loads(line)
        _end_in(math.ceil(request["seconds"]) + _GRACE_SECONDS)
        answer = _attempt(by_name[request["job"]], request["arguments"], damaged, memory)
        _end_in(0)
        print(json.dumps(answer), file=answers, flush=True)


def _attempt(job: Callable[..., object], arguments: list[str], damaged: str, memory: int) -> dict[str, Any]:
    try:
        return {"result": job(*arguments)}
    except UnreadableDocumentError as error:
        return {"fault": error.fault, "cause": error.cause, "where": error.where}
    except Exception as error:  # these libraries raise whatever they run into in a damaged file
        if _ran_out_of_memory(error):
            fault, cause = Fault.OVER_LIMIT, f"it needs more than the limit of {memory // MB} MB of memory"
        elif isinstance(error, OSError) and error.strerror:
            fault, cause = Fault.UNREADABLE, error.strerror
        else:
            fault, cause = Fault.DAMAGED, f"{damaged} ({type(error).__name__})"
    return {"fault": fault, "cause": cause, "where": None}


def _ran_out_of_memory(error: BaseException | None) -> bool:
    """pdfplumber wraps every error in one of its own."""
    return error is not None and (isinstance(error, MemoryError) or _ran_out_of_memory(error.__context__))


def _cap_memory(size: int) -> None:
    # The data limit, because pdfium reserves far more addresses than it ever uses.
    if sys.platform == "linux":
        _, allowed = resource.getrlimit(resource.RLIMIT_DATA)
        size = size if allowed == resource.RLIM_INFINITY else min(size, allowed)
        resource.setrlimit(resource.RLIMIT_DATA, (size, size))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


def _end_in(seconds: int) -> None:
    """The parent keeps the time. This ends a job whose parent was killed; 0 cancels it."""
    if sys.platform != "win32":
        signal.alarm(seconds)
