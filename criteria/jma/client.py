"""A polite HTTP client for JMA: paced, named, conditional, and confined to one origin."""

import asyncio
import time
from collections import defaultdict
from collections.abc import Awaitable, Callable
from typing import IO, NamedTuple, Self

import aiohttp
from yarl import URL

from criteria import __version__
from criteria.errors import FetchError, NotPublishedError, UnreachableError
from criteria.jma.urls import JMA_ORIGIN

USER_AGENT = f"jma-criteria-bot/{__version__} (warning criteria look-up)"
_PATIENT = aiohttp.ClientTimeout(total=900, connect=15, sock_read=30)
_HURRIED = aiohttp.ClientTimeout(total=1.8)  # someone is waiting, and must hear of a failure within three seconds
_POLLING = aiohttp.ClientTimeout(total=8)  # the next round is the next try
_ATTEMPTS = 3
_REDIRECTS = 4
_LONGEST_PAUSE = 120.0


class Validators(NamedTuple):
    etag: str | None = None
    last_modified: str | None = None


class _Get(NamedTuple):
    origin: str
    path: str
    sink: IO[bytes]
    limit: int
    known: Validators | None
    timeout: aiohttp.ClientTimeout


class _PassingError(FetchError):
    """Worth another try."""


class JmaClient:
    def __init__(self, origin: str = JMA_ORIGIN, request_seconds: float = 1.0) -> None:
        self.origin = origin.rstrip("/")
        self._gap = request_seconds
        self._next_request = 0.0
        self._barred_until: dict[str, float] = defaultdict(float)
        self._queue = asyncio.Lock()
        self._session: aiohttp.ClientSession | None = None

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.close()

    async def close(self) -> None:
        if self._session:
            await self._session.close()
            self._session = None

    def path_of(self, link: str, base_path: str) -> str | None:
        """The path that a link leads to, or None if it leaves JMA. A mirror's pages may still name JMA's origin."""
        try:
            target = URL(self.origin + base_path).join(URL(link.strip())).with_fragment(None)
        except ValueError:
            return None
        for origin in (self.origin, JMA_ORIGIN, JMA_ORIGIN.replace("https", "http")):
            if str(target).startswith(origin + "/"):
                return str(target).removeprefix(origin)
        return None

    async def download(
        self, path: str, sink: IO[bytes], limit: int, known: Validators | None = None, *, hurried: bool = False
    ) -> Validators | None:
        """Write a file to `sink`, in its turn. None means that it has not changed since `known`."""
        get = _Get(self.origin, path, sink, limit, known, _HURRIED if hurried else _PATIENT)
        for attempt in range(1, 1 if hurried else _ATTEMPTS):
            try:
                return await self._follow(get, self._queue_for_turn)
            except (_PassingError, UnreachableError):
                await asyncio.sleep(min(self._gap * 2**attempt, _LONGEST_PAUSE))
        return await self._follow(get, self._book_turn if hurried else self._queue_for_turn)

    async def download_live(
        self, origin: str, path: str, sink: IO[bytes], limit: int, known: Validators | None, *, hurried: bool
    ) -> Validators | None:
        """The same for a small file that changes often: one try, behind no other. Its caller limits how often."""
        origin = origin if self.origin == JMA_ORIGIN else self.origin  # a mirror stands in for all of JMA's hosts
        return await self._follow(
            _Get(origin, path, sink, limit, known, _HURRIED if hurried else _POLLING), self._go_now
        )

    async def _follow(self, get: _Get, wait_for_turn: Callable[[str], Awaitable[None]]) -> Validators | None:
        origin, path, known = get.origin, get.path, get.known or Validators()
        conditions = {"If-None-Match": known.etag, "If-Modified-Since": known.last_modified}
        headers = {name: value for name, value in conditions.items() if value}
        self._session = self._session or aiohttp.ClientSession(headers={"User-Agent": USER_AGENT}, trust_env=True)
        for _ in range(_REDIRECTS):
            await wait_for_turn(path)
            try:
                async with self._session.get(
                    origin + path,
                    headers=headers,
                    allow_redirects=False,
                    timeout=get.timeout,
                ) as response:
                    if response.status == 304 and headers:
                        return None
                    if "Location" not in response.headers or not 300 <= response.status < 400:
                        return await self._receive(response, get)
                    if not (target := self.path_of(response.headers["Location"], path)):
                        raise FetchError("redirected away from JMA's site")
                    path = target
            except aiohttp.ClientPayloadError as error:
                raise _PassingError("the download was cut off") from error
            except TimeoutError as error:
                raise UnreachableError(f"{origin} did not answer in time") from error
            except aiohttp.ClientError as error:
                raise UnreachableError(f"cannot reach {origin} ({error})") from error
        raise FetchError("too many redirects")

    async def _receive(self, response: aiohttp.ClientResponse, get: _Get) -> Validators:
        sink, limit = get.sink, get.limit
        if response.status in (404, 410):
            raise NotPublishedError(f"not found (HTTP {response.status})")
        if response.status == 429 or response.status >= 500:
            if (pause := response.headers.get("Retry-After", "")).isdecimal():
                self._barred_until[_section_of(get.path)] = time.monotonic() + min(int(pause), _LONGEST_PAUSE)
            raise _PassingError(f"HTTP {response.status}")
        if response.status != 200:
            raise FetchError(f"HTTP {response.status}")
        too_large = FetchError(f"larger than the limit of {limit // 2**20} MB")
        if (response.content_length or 0) > limit:
            raise too_large
        sink.seek(0)
        sink.truncate()
        async for chunk in response.content.iter_chunked(2**16):
            sink.write(chunk)
            if sink.tell() > limit:
                raise too_large
        sink.flush()
        return Validators(response.headers.get("ETag"), response.headers.get("Last-Modified"))

    async def _go_now(self, path: str) -> None:
        if self._barred_until[_section_of(path)] > time.monotonic():
            raise UnreachableError("JMA has asked for a pause")

    async def _book_turn(self, path: str) -> None:
        """For someone who is waiting: the next turn, ahead of the queue."""
        await self._go_now(path)
        turn = max(self._next_request, time.monotonic())
        self._next_request = turn + self._gap
        await asyncio.sleep(turn - time.monotonic())

    async def _queue_for_turn(self, path: str) -> None:
        section = _section_of(path)
        async with self._queue:
            while (wait := max(self._next_request, self._barred_until[section]) - time.monotonic()) > 0:  # noqa: ASYNC110
                await asyncio.sleep(wait)
            self._next_request = time.monotonic() + self._gap


def _section_of(path: str) -> str:
    """A request for a pause holds for its own part of the site, so that an annex's never delays a warning."""
    return "/".join(path.split("/")[:3])
