"""The data file: one versioned SQLite database, changed only in whole transactions."""

import json
import sqlite3
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from criteria.errors import StoreError

FILE_NAME = "criteria.sqlite3"
# Format 2 has the tables of format 1, but a criterion may be in doubt, which release 0.1 would call not issued.
FORMAT_VERSION = 2
_SCHEMA = """
CREATE TABLE generation (number INTEGER NOT NULL);
INSERT INTO generation VALUES (0);
CREATE TABLE datasets (name TEXT PRIMARY KEY, body TEXT NOT NULL);
CREATE TABLE editions (
    id INTEGER PRIMARY KEY, area TEXT NOT NULL, edition TEXT NOT NULL, header TEXT NOT NULL, digest TEXT NOT NULL,
    source TEXT, stored_at TEXT NOT NULL, checked TEXT NOT NULL);
CREATE INDEX editions_by_area ON editions (area, edition, id);
CREATE TABLE criteria (
    edition INTEGER NOT NULL, position INTEGER NOT NULL, body TEXT NOT NULL, PRIMARY KEY (edition, position)
) WITHOUT ROWID;
CREATE TABLE annex_files (
    annex TEXT NOT NULL, page TEXT NOT NULL, updated TEXT, source TEXT, checked TEXT NOT NULL,
    PRIMARY KEY (annex, page));
CREATE TABLE annex_areas (
    area TEXT NOT NULL, annex TEXT NOT NULL, page TEXT NOT NULL, row_count INTEGER NOT NULL, digest TEXT NOT NULL,
    rows BLOB NOT NULL, PRIMARY KEY (area, annex));
CREATE TABLE annex_editions (
    id INTEGER PRIMARY KEY, area TEXT NOT NULL, annex TEXT NOT NULL, updated TEXT NOT NULL, digest TEXT NOT NULL,
    outline TEXT NOT NULL);
CREATE INDEX annex_editions_by_area ON annex_editions (area, annex, id)
"""
_BUSY_SECONDS = 15


class Database:
    """Safe to share between threads: each gets its own connection. Reading never creates the file."""

    def __init__(self, directory: Path) -> None:
        self.directory = directory
        self.path = directory / FILE_NAME
        self._local = threading.local()

    def generation(self) -> tuple[int, int] | None:
        """A value that changes with the tables, annexes or area list, whichever process changed them."""
        rows = self.query("SELECT number FROM generation")
        return (self._local.inode, rows[0][0]) if rows else None

    def query(self, statement: str, *parameters: object) -> list[Any]:
        try:
            connection = self._connection(create=False)
            return connection.execute(statement, parameters).fetchall() if connection else []
        except (sqlite3.Error, OSError) as error:
            raise self._explain(error) from error

    @contextmanager
    def connection(self) -> Iterator[sqlite3.Connection]:
        try:
            connection = self._connection(create=True)
            assert connection
            yield connection
        except (sqlite3.Error, OSError) as error:
            raise self._explain(error) from error

    @contextmanager
    def transaction(self, *, new_generation: bool = True) -> Iterator[sqlite3.Connection]:
        with self.connection() as connection, connection:
            connection.execute("BEGIN IMMEDIATE")
            if connection.execute("PRAGMA user_version").fetchone()[0] < FORMAT_VERSION:
                connection.execute(f"PRAGMA user_version = {FORMAT_VERSION}")
            yield connection
            if new_generation:
                connection.execute("UPDATE generation SET number = number + 1")

    def dataset(self, name: str) -> Any:
        rows = self.query("SELECT body FROM datasets WHERE name = ?", name)
        return json.loads(rows[0][0]) if rows else None

    def save_dataset(self, name: str, value: object, *, new_generation: bool = False) -> None:
        with self.transaction(new_generation=new_generation) as connection:
            connection.execute("REPLACE INTO datasets VALUES (?, ?)", (name, json.dumps(value, ensure_ascii=False)))

    def probe(self) -> None:
        """Read the file afresh, past any page that this thread's connection has cached."""
        self._disconnect()
        self.query("SELECT count(*) FROM editions")

    def check(self) -> None:
        """Read every page. Raises StoreError if any is damaged."""
        if (verdict := self.query("PRAGMA quick_check(1)")) and verdict[0][0] != "ok":
            raise self._explain(sqlite3.DatabaseError("malformed"))

    def _connection(self, *, create: bool) -> sqlite3.Connection | None:
        try:
            inode = self.path.stat().st_ino
        except FileNotFoundError:
            inode = None
        # A file that was moved away or restored from a backup is another file.
        if getattr(self._local, "connection", None) and self._local.inode != inode:
            self._disconnect()
        if not getattr(self._local, "connection", None) and (inode or create):
            self._open(create)
        connection: sqlite3.Connection | None = getattr(self._local, "connection", None)
        return connection

    def _open(self, create: bool) -> None:
        self.directory.mkdir(parents=True, exist_ok=True)
        connection = sqlite3.connect(self.path, timeout=_BUSY_SECONDS, isolation_level=None)
        self._local.connection, self._local.inode = connection, self.path.stat().st_ino
        version = connection.execute("PRAGMA user_version").fetchone()[0]
        if version == 0 and create:
            _create_schema(connection)
        elif not 0 < version <= FORMAT_VERSION:
            self._disconnect()
        if version > FORMAT_VERSION:
            raise StoreError(f"{self.path} has format {version}, from a newer release. Upgrade jma-criteria-bot.")

    def _disconnect(self) -> None:
        if connection := getattr(self._local, "connection", None):
            connection.close()
        self._local.connection = None

    def _explain(self, error: Exception) -> StoreError:
        self._disconnect()
        text = str(error)
        if "malformed" in text or "not a database" in text or "no such table" in text:
            originals = self.directory / "originals"
            advice = f"It is damaged: move it away, then run `criteria import {originals}` or `criteria sync`."
        elif "locked" in text:
            advice = "Another process is holding it; try again."
        else:
            advice = "Check the free space and the permissions, or set CRITERIA_DATA_DIR."
        return StoreError(f"cannot use {self.path} ({text}). {advice}")


def _create_schema(connection: sqlite3.Connection) -> None:
    connection.execute("PRAGMA journal_mode = WAL")  # readers never wait for a sync
    with connection:
        connection.execute("BEGIN IMMEDIATE")
        if connection.execute("PRAGMA user_version").fetchone()[0] == 0:
            for statement in _SCHEMA.split(";"):
                connection.execute(statement)
            connection.execute(f"PRAGMA user_version = {FORMAT_VERSION}")
