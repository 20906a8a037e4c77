"""Cut a database connection that has gone silent. No driver has a setting for that."""

import os
import socket
import sqlite3
import threading
import time
from contextlib import suppress
from typing import Any

from sqlalchemy import Engine, event


class Watchdog:
    """Times each statement, not each transaction, so that a large one that is making progress is left alone."""

    def __init__(self, engine: Engine, seconds: float) -> None:
        self.seconds = seconds
        self._progress_at: float | None = None  # None: no work is running
        self._connection: Any = None  # there is one thread, and so one connection
        self._closed = threading.Event()
        event.listen(engine, "connect", self._on_connect, insert=True)
        event.listen(engine, "before_cursor_execute", lambda *_: self.begin())
        event.listen(engine, "commit", lambda _: self.begin())
        threading.Thread(target=self._watch, name="database watchdog", daemon=True).start()

    def begin(self) -> None:
        self._progress_at = time.monotonic()

    def end(self) -> None:
        self._progress_at = None

    def close(self) -> None:
        self._closed.set()
        if self._progress_at is not None:
            self._cut()

    def _on_connect(self, connection: object, _: object) -> None:
        self._connection = connection
        self.begin()

    def _watch(self) -> None:
        while not self._closed.wait(min(self.seconds / 4, 1)):
            if (since := self._progress_at) is not None and time.monotonic() - since > self.seconds:
                self._cut()

    def _cut(self) -> None:
        """The waiting call then fails as if the server had gone, and the next one connects afresh."""
        self.begin()
        with suppress(Exception):  # it may have closed meanwhile, and each driver has its own error for that
            if isinstance(self._connection, sqlite3.Connection):
                self._connection.interrupt()
            else:
                with socket.socket(fileno=os.dup(self._connection.fileno())) as twin:
                    twin.shutdown(socket.SHUT_RDWR)
