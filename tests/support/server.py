"""What the stand-ins share."""

import asyncio

from aiohttp import web
from yarl import URL


class LoopbackServer:
    async def __aenter__(self):
        self._runner = web.ServerRunner(web.Server(self._handle, handler_cancellation=True), shutdown_timeout=0.05)
        await self._runner.setup()
        await web.TCPSite(self._runner, "127.0.0.1", 0).start()
        self.url = f"http://127.0.0.1:{self._runner.addresses[0][1]}"
        return self

    async def _handle(self, request):
        try:
            return await self.handle(request)
        except ConnectionResetError:  # tests kill their clients
            return web.Response(status=499)

    async def __aexit__(self, *_):
        await self._runner.cleanup()


async def until(condition, seconds=30):
    """Wait for something to come true, and return it. The limit only keeps a failing test from hanging."""
    async with asyncio.timeout(seconds):
        while True:
            result = condition()
            if result := await result if asyncio.iscoroutine(result) else result:
                return result
            await asyncio.sleep(0.02)


class SilencingProxy:
    """A TCP relay to a loopback server. After `silence`, its open connections swallow everything; new ones work."""

    def __init__(self, url):
        self._target = URL(url)
        self._writers, self._silent = [], set()

    async def __aenter__(self):
        self._server = await asyncio.start_server(self._relay, "127.0.0.1", 0)
        self.url = str(self._target.with_port(self._server.sockets[0].getsockname()[1]))
        return self

    async def __aexit__(self, *_):
        self._server.close()
        for writer in self._writers:
            writer.close()

    def silence(self):
        self._silent.update(self._writers)

    async def _relay(self, reader, writer):
        far_reader, far_writer = await asyncio.open_connection(self._target.host, self._target.port)
        self._writers += [writer, far_writer]
        await asyncio.gather(self._copy(reader, far_writer), self._copy(far_reader, writer), return_exceptions=True)

    async def _copy(self, reader, writer):
        while data := await reader.read(2**16):
            if writer not in self._silent:
                writer.write(data)
