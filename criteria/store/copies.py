"""The latest copy of each source's files: fetched when stale, shared by all askers, and doubted when a fetch fails."""

import asyncio
import io
import logging
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple, TypeVar

from criteria.errors import CriteriaError, StoreError, UnreadableDocumentError
from criteria.jma.client import Validators
from criteria.jma.source import Copy, JmaFile, Source
from criteria.jma.urls import JMA_ORIGIN
from criteria.store.downloads import Downloader
from criteria.store.importer import Origin, Verdict
from criteria.store.shared_tasks import FAILURE_SECONDS, SharedTasks

log = logging.getLogger(__name__)
T = TypeVar("T")

_KEEP_SECONDS = 1  # an import may be holding the data file, and a warning does not wait for that


class _Entry(NamedTuple):
    copy: Copy[Any]
    tried_at: float = float("-inf")
    validators: Validators | None = None


class Copies:
    def __init__(self, downloader: Downloader, tasks: SharedTasks) -> None:
        self._downloader = downloader
        self._catalog = downloader.catalog
        self._tasks = tasks
        self._poll_reader = ThreadPoolExecutor(1, "poll")  # tables and charts may fill the shared threads
        self._entries: dict[Source[Any], dict[str, _Entry]] = defaultdict(dict)

    def fresh(self, file: JmaFile[T], poll_seconds: float) -> Copy[T] | None:
        copy, tried_at, _ = self._entry(file)
        fresh_for = file.source.fresh_for.total_seconds() if file.source.fresh_for else poll_seconds
        is_fresh = time.monotonic() - tried_at < (min(fresh_for, FAILURE_SECONDS) if copy.error else fresh_for)
        return copy if is_fresh else None

    async def get(self, file: JmaFile[T], poll_seconds: float) -> Copy[T]:
        copy = self.fresh(file, poll_seconds)
        return copy or await self._tasks.run(f"get:{file.path}", lambda: self._refresh(file, hurried=True))

    async def poll(self, file: JmaFile[T]) -> Copy[T]:
        return await self._tasks.run(f"poll:{file.path}", lambda: self._refresh(file, hurried=False))

    def _entry(self, file: JmaFile[Any]) -> _Entry:
        return self._entries[file.source].get(file.key) or _Entry(Copy())

    async def _refresh(self, file: JmaFile[T], *, hurried: bool) -> Copy[T]:
        last, _, validators = self._entry(file)
        try:
            value, validators = await (self._import if file.source.imported else self._download)(file, hurried)
            copy: Copy[T] = Copy(value, self._catalog.clock())
        except CriteriaError as error:
            if not last.error:
                log.log(logging.INFO if hurried else logging.WARNING, "%s failed: %s", file.path, error)
            # Its traceback would keep the whole download in memory.
            error.__traceback__ = error.__cause__ = error.__context__ = None
            copy = replace(last, error=error, in_doubt_since=last.in_doubt_since or self._catalog.clock())
        entries = self._entries[file.source]
        entries.pop(file.key, None)
        entries[file.key] = _Entry(copy, time.monotonic(), validators)
        if len(entries) > file.source.most_kept:
            del entries[next(iter(entries))]
        return copy

    async def _download(self, file: JmaFile[T], hurried: bool) -> tuple[T | None, Validators | None]:
        source, client, sink = file.source, self._downloader.client, io.BytesIO()
        last, _, known = self._entry(file)
        validators = await client.download_live(
            source.origin, file.path, sink, source.most_bytes, known, hurried=hurried
        )
        content, loop = sink.getvalue(), asyncio.get_running_loop()
        if source.has_links and client.origin != JMA_ORIGIN:
            content = content.replace(f"{client.origin}/".encode(), f"{source.origin}/".encode())
        reader = None if hurried else self._poll_reader
        value = await loop.run_in_executor(reader, source.read, content) if validators else last.value
        if source.keep and value is not None:
            keeping = self._tasks.start(f"keep:{file.path}", partial(asyncio.to_thread, self._keep, file, value), 0)
            await asyncio.wait([keeping], timeout=_KEEP_SECONDS)
        return value, validators or known

    def _keep(self, file: JmaFile[T], value: T) -> None:
        assert file.source.keep
        try:
            file.source.keep(self._catalog, file.key, value)
        except StoreError as error:  # the content matters more than the record of it
            log.warning("%s", error)

    async def _import(self, file: JmaFile[T], hurried: bool) -> tuple[T | None, Validators | None]:
        result = await self._downloader.fetch(Origin(file.source.name, file.path), "json", hurried=hurried)
        if result.verdict is Verdict.REFUSED:
            raise UnreadableDocumentError(result.detail)
        self._catalog.refresh()
        return None, None
