"""Run jobs in a child process with caps on memory and time, so that no file can take its reader's parent down.

A request and its answer are each a line of JSON. `job_loop` is the child's side.
"""

import atexit
import json
import os
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from criteria.errors import BusyError, CriteriaError, UnreadableDocumentError
from criteria.faults import Fault
from criteria.files import limits

MOST_CHILDREN = 2  # a second, so that one slow file does not keep every other waiting
_IDLE_SECONDS = 60
_START_SECONDS = 60
_LONGEST_ANSWER = 32 * limits.MB
# What Python needs to start. The child reads strangers' files, so it gets no token.
_INHERITED = ("PATH", "HOME", "LANG", "LC_", "PYTHON", "LD_", "DYLD_", "TMP", "TEMP", "SYSTEMROOT")


class CappedProcess:
    """Children start on demand, are reused, and end when idle or after a file has met a cap. Safe for threads."""

    def __init__(self, module: str) -> None:
        self._module = module
        self._turns = threading.Semaphore(MOST_CHILDREN)
        self._lock = threading.Lock()
        self._idle: dict[_Child, threading.Timer] = {}
        atexit.register(self.close)

    def run(self, job: str, *arguments: str, seconds: float, patience: float | None = None) -> Any:
        """The job's result. Raises UnreadableDocumentError if it refuses its file or meets a cap.

        With `patience`, raises BusyError unless a child is free within that many seconds.
        """
        if not self._turns.acquire(timeout=patience):
            raise BusyError("every reader is busy")
        try:
            answer = self._ask({"job": job, "arguments": arguments, "seconds": seconds})
        finally:
            self._turns.release()
        if "fault" in answer:
            raise UnreadableDocumentError(answer["cause"], answer["where"], Fault(answer["fault"]))
        return answer["result"]

    def close(self) -> None:
        while child := self._take_idle():
            child.stop()

    def _ask(self, request: dict[str, Any]) -> dict[str, Any]:
        child = self._take_idle() or _Child(self._module)
        try:
            answer = child.ask(request, request["seconds"])
        except BaseException:
            child.stop()
            raise
        if answer.get("fault") == Fault.OVER_LIMIT:
            child.stop()  # which gives its memory back
        else:
            self._keep(child)
        return answer

    def _keep(self, child: "_Child") -> None:
        with self._lock:
            self._idle[child] = _after(_IDLE_SECONDS, self._retire, child)

    def _retire(self, child: "_Child") -> None:
        with self._lock:
            if self._idle.pop(child, None):
                child.stop()

    def _take_idle(self) -> "_Child | None":
        with self._lock:
            while self._idle:
                child, timer = self._idle.popitem()
                timer.cancel()
                if child.is_running():
                    return child
                child.stop()
        return None


class _Child:
    def __init__(self, module: str) -> None:
        environment = {name: value for name, value in os.environ.items() if name.startswith(_INHERITED)}
        # numpy, which openpyxl loads, would set aside memory for a thread on every core.
        environment |= {"PYTHONPATH": os.pathsep.join(sys.path), "OPENBLAS_NUM_THREADS": "1"}
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", module, str(limits.CHILD_MEMORY)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=environment,
        )
        self._killed = False
        # Its first line says that its libraries are loaded, which no file is to blame for.
        if not self._read_line(_START_SECONDS):
            self.stop()
            raise CriteriaError(f"the file reader did not start; `python -m {module} {limits.CHILD_MEMORY}` says why")

    def is_running(self) -> bool:
        return self._process.poll() is None

    def ask(self, request: dict[str, Any], seconds: float) -> dict[str, Any]:
        assert self._process.stdin
        with suppress(BrokenPipeError):  # it died, and its silence says so below
            self._process.stdin.write(json.dumps(request).encode() + b"\n")
            self._process.stdin.flush()
        line = self._read_line(seconds)
        if self._killed:
            raise limits.over_limit(f"it takes longer than the limit of {seconds:.0f} seconds")
        if not line.endswith(b"\n"):  # a library written in C aborts when it gets no memory
            megabytes = limits.CHILD_MEMORY // limits.MB
            raise limits.over_limit(f"it crashed its reader, probably at the limit of {megabytes} MB of memory")
        answer: dict[str, Any] = json.loads(line)
        return answer

    def stop(self) -> None:
        self._process.kill()
        with suppress(BrokenPipeError), self._process:  # closes the pipes and waits
            pass

    def _read_line(self, seconds: float) -> bytes:
        assert self._process.stdout
        deadline = _after(seconds, self._kill)
        try:
            return self._process.stdout.readline(_LONGEST_ANSWER)
        finally:
            deadline.cancel()

    def _kill(self) -> None:
        self._killed = True
        self._process.kill()


def _after(seconds: float, action: Callable[..., None], *arguments: object) -> threading.Timer:
    timer = threading.Timer(seconds, action, arguments)
    timer.daemon = True
    timer.start()
    return timer
