"""A loopback Discord with a gateway, for tests of real processes. simcord covers the rest in process."""

import asyncio
import json
from collections import defaultdict
from itertools import count

from aiohttp import web
from discord.gateway import DiscordWebSocket
from discord.http import Route

from tests.support.server import LoopbackServer

TOKEN = "made.up.discord-token"
BOT = {"id": "11", "username": "criteria", "discriminator": "0", "avatar": None, "bot": True}
AS_AN_ADMINISTRATOR = {
    "guild_id": "51",
    "channel": {"id": "41", "type": 0, "name": "general", "position": 0},
    "member": {"user": BOT | {"id": "31"}, "roles": [], "flags": 0, "permissions": "8"},
    "app_permissions": "8",
}


def check_embeds(embeds):
    """Raises AssertionError where Discord would refuse the message."""
    assert 0 < len(embeds) <= 10
    assert sum(map(len, embeds)) <= 6000
    for embed in embeds:
        assert embed.title or embed.description
        assert len(embed.title or "") <= 256
        assert len(embed.description or "") <= 4096
        assert len(embed.footer.text or "") <= 2048


def text_of(message):
    return "\n".join(
        f"{embed.title or ''}{embed.description or ''}{embed.footer.text or ''}" for embed in message.embeds
    )


def _json(body, status=200):
    return web.Response(body=json.dumps(body).encode(), status=status, headers={"Content-Type": "application/json"})


def refusal(status, **body):
    headers = {"Content-Type": "application/json", "Via": "1.1 stand-in"}
    return {"status": status, "body": json.dumps({"message": "made up"} | body).encode(), "headers": headers}


class DiscordStandIn(LoopbackServer):
    def __init__(self):
        self.sockets, self.posts, self.commands = [], [], []
        self.answers = defaultdict(list)
        self.syncs = 0
        self.down = False
        self.faults = defaultdict(list)  # "messages" or "commands" -> a response's arguments, one a request
        self._acknowledged = set()
        self._numbers = count(10**17)
        self._addresses = Route.BASE, DiscordWebSocket.DEFAULT_GATEWAY

    async def __aexit__(self, *_):
        """discord.py keeps its addresses on its classes, where a client in this process leaves them to later tests."""
        Route.BASE, DiscordWebSocket.DEFAULT_GATEWAY = self._addresses
        await super().__aexit__()

    @property
    def environment(self):
        return {
            "DISCORD_TOKEN": TOKEN,
            "DISCORD_API_URL": f"{self.url}/api",
            "DISCORD_GATEWAY_URL": self.url.replace("http", "ws") + "/",
        }

    async def command(self, place, **fields):
        """Send /criteria to every connected process, and return the list that its answers arrive in."""
        number = next(self._numbers)
        data = {"id": "21", "name": "criteria", "type": 1, "options": [{"name": "place", "type": 3, "value": place}]}
        interaction = {
            "id": str(number),
            "application_id": "11",
            "type": 2,
            "token": f"t{number}",
            "version": 1,
            "data": data,
        }
        interaction |= {
            "user": BOT | {"id": "31"},
            "channel": {"id": "41", "type": 1},
            "locale": "ja",
            "attachment_size_limit": 1,
        }
        for socket in self.sockets:
            await socket.send_json({"op": 0, "t": "INTERACTION_CREATE", "s": 2, "d": interaction | fields})
        return self.answers[f"t{number}"]

    async def handle(self, request):
        if self.down:
            return web.Response(status=503)
        if request.path == "/":
            return await self._gateway(request)
        parts = request.path.split("/")[2:]
        if parts[0] == "interactions":
            if parts[1] in self._acknowledged:
                return _json({"code": 40060, "message": "Interaction has already been acknowledged."}, 400)
            self._acknowledged.add(parts[1])
            return _json({"interaction": {"id": parts[1], "type": 2}})
        if parts[0] == "webhooks":
            self.answers[parts[2]].append(await request.json())
            return self._message()
        if request.headers.get("Authorization") != f"Bot {TOKEN}":
            return _json({"code": 0, "message": "401: Unauthorized"}, 401)
        if self.faults[parts[-1]]:
            return web.Response(**self.faults[parts[-1]].pop(0))
        if parts[0] == "channels":
            self.posts.append(await request.json() | {"channel": parts[1]})
            return self._message()
        if parts[-1] == "commands":
            if request.method == "PUT":
                self.syncs += 1
                self.commands = [command | {"id": "21", "application_id": "11"} for command in await request.json()]
            return _json(self.commands)
        application = {
            "name": "criteria",
            "description": "",
            "icon": None,
            "bot_public": False,
            "verify_key": "",
            "flags": 0,
        }
        return _json(
            BOT if parts[0] == "users" else application | {"id": "11", "bot_require_code_grant": False, "owner": BOT}
        )

    def _message(self):
        empty = {name: [] for name in ("attachments", "embeds", "mentions", "mention_roles")}
        return _json(
            empty | {"id": str(next(self._numbers)), "channel_id": "41", "type": 0, "content": "", "author": BOT}
        )

    async def _gateway(self, request):
        socket = web.WebSocketResponse()
        await socket.prepare(request)
        await socket.send_json({"op": 10, "d": {"heartbeat_interval": 41250}})
        ready = {"user": BOT, "guilds": [], "session_id": "s", "application": {"id": "11", "flags": 0}}
        ready["resume_gateway_url"] = self.environment["DISCORD_GATEWAY_URL"]
        try:
            async for frame in socket:
                operation = json.loads(frame.data)["op"]
                if operation in (2, 6):
                    await socket.send_json({"op": 0, "t": "READY" if operation == 2 else "RESUMED", "s": 1, "d": ready})
                    self.sockets.append(socket)
                elif operation == 1:
                    await asyncio.sleep(0.01)
                    await socket.send_json({"op": 11})
        finally:
            self.sockets = [other for other in self.sockets if other is not socket]
        return socket
