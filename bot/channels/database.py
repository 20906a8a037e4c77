"""The subscription database: SQLite by default, PostgreSQL for several processes."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, Concatenate, ParamSpec, TypeVar

from alembic import command
from alembic.config import Config
from alembic.util import CommandError
from sqlalchemy import Connection, Table, create_engine, event, make_url, select, text, update
from sqlalchemy.dialects import postgresql, sqlite
from sqlalchemy.exc import ArgumentError, DatabaseError, InterfaceError

from bot.channels.deadline import Watchdog
from bot.channels.schema import state
from criteria.errors import StoreError

P = ParamSpec("P")
T = TypeVar("T")

_CLOCK_DRIFT = 60  # seconds by which two processes' clocks may differ
_WAIT_SECONDS = 5  # for a lock or a connection
STATEMENT_SECONDS = 10
_TURN_SECONDS = 20  # for the work that is ahead in the queue
_MIGRATION_SECONDS = 120
_MIGRATION_LOCK = 0x6A6D61


class ChannelDatabase:
    """Runs each piece of work as one transaction, off the event loop."""

    def __init__(self, url: str) -> None:
        try:
            address = make_url(url)
        except (ArgumentError, ValueError):
            raise StoreError(
                "CRITERIA_DATABASE_URL is not a database URL, such as postgresql://user@host/name"
            ) from None
        self.name = address.set(query={}).render_as_string(hide_password=True)
        self._file: Path | None = None
        if address.drivername.startswith("sqlite"):
            self._file = Path(address.database or ".")
            self.engine = create_engine(address, connect_args={"timeout": _WAIT_SECONDS, "isolation_level": None})
            event.listen(self.engine, "connect", lambda raw, _: raw.execute("PRAGMA journal_mode = WAL"))
            # Taking the write lock first makes every read-then-write safe, as FOR UPDATE does on PostgreSQL.
            event.listen(self.engine, "begin", lambda connection: connection.exec_driver_sql("BEGIN IMMEDIATE"))
        elif address.drivername.startswith("postgres"):
            options = f"-c lock_timeout={_WAIT_SECONDS}s -c idle_in_transaction_session_timeout=60s"
            try:
                self.engine = create_engine(
                    address.set(drivername="postgresql+psycopg"),
                    pool_pre_ping=True,
                    connect_args={"connect_timeout": _WAIT_SECONDS, "client_encoding": "utf8"}
                    | ({} if "options" in address.query else {"options": options}),
                )
            except ImportError:
                raise StoreError(
                    "PostgreSQL needs its driver: install this package with its [postgres] extra"
                ) from None
        else:
            raise StoreError(f"CRITERIA_DATABASE_URL must be SQLite or PostgreSQL, not {address.drivername}")
        self._thread = ThreadPoolExecutor(1, "database")
        self._watchdog = Watchdog(self.engine, STATEMENT_SECONDS)

    async def run(self, work: Callable[Concatenate[Connection, P], T], *args: P.args, **kwargs: P.kwargs) -> T:
        def transact() -> T:
            self._watchdog.begin()
            try:
                with self.engine.begin() as connection:
                    return work(connection, *args, **kwargs)
            except (DatabaseError, InterfaceError) as error:
                cause = str(error.orig).strip().partition("\n")[0]
                advice = (
                    "Restore it from a backup."
                    if "malformed" in cause or "not a database" in cause
                    else "Nothing was changed."
                )
                self.engine.dispose()  # the next try then meets a restored file or a restarted server
                raise StoreError(f"cannot use {self.name} ({cause}). {advice}") from None
            finally:
                self._watchdog.end()

        queued = self._thread.submit(transact)
        result = asyncio.wrap_future(queued)
        try:
            await asyncio.wait([result], timeout=_TURN_SECONDS)
            if queued.cancel():  # which succeeds only if it has not begun
                raise StoreError(f"cannot use {self.name} (no turn within {_TURN_SECONDS} s). Nothing was changed.")
            return await result
        finally:
            result.cancel()

    async def migrate(self) -> None:
        await self._run_first(_migrate)

    async def inspect(self, read: Callable[Concatenate[Connection, P], T], *args: P.args, **kwargs: P.kwargs) -> T:
        """Read one moment's data in today's schema. An older database stays as it is, for the release that uses it."""

        def read_migrated(connection: Connection) -> T:
            if connection.dialect.name == "postgresql":
                connection.execute(text("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ"))
            trial = connection.begin_nested()
            _migrate(connection)
            found = read(connection, *args, **kwargs)
            trial.rollback()
            return found

        return await self._run_first(read_migrated)

    async def _run_first(self, work: Callable[[Connection], T]) -> T:
        if self._file:
            try:
                self._file.parent.mkdir(parents=True, exist_ok=True)
            except OSError as error:
                raise StoreError(
                    f"cannot create {self._file.parent} ({error.strerror}). Set CRITERIA_DATA_DIR."
                ) from None
        self._watchdog.seconds = _MIGRATION_SECONDS  # it may wait for another process's
        try:
            return await self.run(work)
        finally:
            self._watchdog.seconds = STATEMENT_SECONDS

    def close(self) -> None:
        self._watchdog.close()
        self._thread.shutdown(cancel_futures=True)
        self.engine.dispose()


def _migrate(connection: Connection) -> None:
    if connection.dialect.name == "postgresql":  # processes that start together take turns
        connection.execute(text("SET LOCAL lock_timeout = 0"))
        connection.execute(text("SELECT pg_advisory_xact_lock(:key)"), {"key": _MIGRATION_LOCK})
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(Path(__file__).with_name("migrations")).replace("%", "%%"))
    try:
        command.upgrade(config, "head")
    except CommandError as error:
        raise StoreError(
            f"the subscription database is from a newer release ({error}). Upgrade jma-criteria-bot."
        ) from None


def insert_if_absent(connection: Connection, table: Table, **values: object) -> None:
    insert = postgresql.insert(table) if connection.dialect.name == "postgresql" else sqlite.insert(table)
    connection.execute(insert.values(values).on_conflict_do_nothing())


def locked_state(connection: Connection, key: str) -> Any:
    """A shared value, locked until the transaction ends."""
    query = select(state.c.value).where(state.c.key == key).with_for_update()
    if not (row := connection.execute(query).first()):
        insert_if_absent(connection, state, key=key)
        row = connection.execute(query).one()
    return row.value


def save_state(connection: Connection, key: str, value: object) -> None:
    connection.execute(update(state).where(state.c.key == key).values(value=value))


def claim(connection: Connection, key: str, now: float, seconds: float) -> bool:
    """True for one caller, in one process, until `seconds` have passed."""
    insert_if_absent(connection, state, key=key, expires=0)
    is_over = (state.c.expires <= now) | (state.c.expires > now + seconds + _CLOCK_DRIFT)  # or the clock was set back
    taken = update(state).where(state.c.key == key, is_over).values(expires=now + seconds)
    return connection.execute(taken).rowcount == 1


def forget_expired_claims(connection: Connection, now: float) -> None:
    connection.execute(state.delete().where(state.c.expires < now))
