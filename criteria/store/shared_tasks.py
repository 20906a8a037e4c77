"""One task for many askers, whose result is reused for a while."""

import asyncio
import logging
import time
from collections.abc import Awaitable, Callable
from typing import Any, TypeVar

from criteria.errors import CriteriaError

log = logging.getLogger(__name__)
T = TypeVar("T")

FAILURE_SECONDS = 30  # for so long a failure is repeated from memory, and JMA is left alone


class SharedTasks:
    def __init__(self) -> None:
        self._running: dict[str, asyncio.Task[Any]] = {}
        self._ended: dict[str, tuple[float, asyncio.Task[Any]]] = {}

    async def close(self) -> None:
        for task in (tasks := list(self._running.values())):
            task.cancel()
        await asyncio.gather(*tasks, return_exceptions=True)

    async def run(self, key: str, work: Callable[[], Awaitable[T]], reuse_seconds: float = 0) -> T:
        """One asker giving up does not cancel the task for the others."""
        result: T = await asyncio.shield(self.start(key, work, reuse_seconds))
        return result

    def start(self, key: str, work: Callable[[], Awaitable[T]], reuse_seconds: float) -> asyncio.Task[Any]:
        """The task for a key: one that ended a short while ago, one that is running, or a new one."""
        if key in self._ended:
            reusable_until, task = self._ended[key]
            if time.monotonic() < reusable_until:
                return task
            del self._ended[key]
        if key not in self._running:
            self._running[key] = asyncio.ensure_future(work())
            self._running[key].add_done_callback(lambda task: self._finish(key, task, reuse_seconds))
        return self._running[key]

    def _finish(self, key: str, task: asyncio.Task[Any], reuse_seconds: float) -> None:
        del self._running[key]
        if task.cancelled():
            return
        if error := task.exception():
            log.info("%s failed: %s", key, error, exc_info=None if isinstance(error, CriteriaError) else error)
            reuse_seconds = min(reuse_seconds, FAILURE_SECONDS)
        if reuse_seconds:
            self._ended[key] = time.monotonic() + reuse_seconds, task
