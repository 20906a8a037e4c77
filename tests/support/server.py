"""What the stand-ins share."""

import asyncio

from aiohttp import web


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
