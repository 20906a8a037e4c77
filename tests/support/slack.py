"""A loopback Slack: Web API, Socket Mode and response URLs, with Block Kit's limits enforced."""

import asyncio
import json
from collections import defaultdict
from itertools import count

from aiohttp import web

from adapters.slack.manifest import OPTIONAL_SCOPES, REQUIRED_SCOPES
from tests.support.server import LoopbackServer

BOT_TOKEN, APP_TOKEN = "xoxb-made-up", "xapp-made-up"


def walk(node):
    if isinstance(node, dict):
        yield node
    for child in node.values() if isinstance(node, dict) else node if isinstance(node, list) else ():
        yield from walk(child)


def text_of(message):
    return "".join(node["text"] for node in walk(message.get("blocks", [])) if isinstance(node.get("text"), str))


def control(message, label):
    return next(node for node in walk(message["blocks"]) if "value" in node and label in node["text"]["text"])


def check_message(message):
    """Raises AssertionError where Slack would answer invalid_blocks."""
    blocks = message.get("blocks", [])
    assert 0 < len(message["text"]) <= 4000
    assert len(json.dumps(blocks, ensure_ascii=False).encode()) <= 13_000
    assert len(blocks) <= 50
    for node in walk(blocks):
        kind = node.get("type")
        assert kind != "mrkdwn", "data must not pass through mrkdwn"
        if kind in ("text", "plain_text"):
            assert 0 < len(node["text"]) <= 3000
        if kind in ("header", "button"):
            assert len(node["text"]["text"]) <= {"header": 150, "button": 75}[kind]
        if kind == "button":
            assert 0 < len(node["value"]) <= 2000
        if kind in ("context", "actions", "rich_text_section"):
            assert 0 < len(node["elements"]) <= {"context": 10, "actions": 25}.get(kind, 1000)
        if kind == "actions":
            assert len({element["action_id"] for element in node["elements"]}) == len(node["elements"])
        if kind == "static_select":
            assert 0 < len(node["options"]) <= 100
            assert all(len(option["value"]) <= 75 and len(option["text"]["text"]) <= 75 for option in node["options"])


class SlackStandIn(LoopbackServer):
    def __init__(self):
        self.posts, self.uploads, self.sockets, self.rejected = [], [], [], []
        self.responses = defaultdict(asyncio.Queue)
        self.faults = defaultdict(list)  # channel, method or "respond" -> an error, "hang", "drop" or Retry-After
        self.refuses_blocks = self.down = False
        self.scopes = [*REQUIRED_SCOPES, *OPTIONAL_SCOPES]
        self._acks = {}
        self._numbers = count(1)

    @property
    def environment(self):
        return {"SLACK_API_URL": f"{self.url}/api/", "SLACK_BOT_TOKEN": BOT_TOKEN, "SLACK_APP_TOKEN": APP_TOKEN}

    def posted(self, channel):
        return [text_of(post) for post in self.posts if post["channel"] == channel]

    def command_payload(self, text, channel="C1", team="T1", user="U1"):
        url = f"{self.url}/respond/{next(self._numbers)}"
        return {
            "command": "/criteria",
            "text": text,
            "team_id": team,
            "channel_id": channel,
            "user_id": user,
            "response_url": url,
        }

    async def send(self, kind, payload):
        """Deliver an envelope, and wait for its acknowledgement."""
        number = str(next(self._numbers))
        self._acks[number] = asyncio.get_running_loop().create_future()
        await self.sockets[-1].send_json(
            {"type": kind, "envelope_id": number, "payload": payload, "accepts_response_payload": True}
        )
        await asyncio.wait_for(self._acks[number], 20)
        del self._acks[number]

    async def response_to(self, payload):
        response = await asyncio.wait_for(self.responses[payload["response_url"]].get(), 30)
        if self.responses[payload["response_url"]].empty():
            del self.responses[payload["response_url"]]
        return response

    async def command(self, text, **where):
        await self.send("slash_commands", payload := self.command_payload(text, **where))
        return await self.response_to(payload)

    async def event(self, event, team="T1"):
        payload = {"type": "event_callback", "team_id": team, "authorizations": [{"team_id": "T1"}], "event": event}
        await self.send("events_api", payload)

    async def click(self, element, channel="C1", private=True, **container):
        action = element if "action_id" in element else {"action_id": "run:menu0", "selected_option": element}
        payload = {"type": "block_actions", "actions": [action], "container": {"is_ephemeral": private} | container}
        payload |= {"team": {"id": "T1"}, "channel": {"id": channel}, "user": {"id": "U1"}}
        payload["response_url"] = f"{self.url}/respond/{next(self._numbers)}"
        await self.send("interactive", payload)
        return await self.response_to(payload)

    async def handle(self, request):
        if self.down:
            return web.Response(status=503)
        if request.path == "/socket":
            return await self._socket(request)
        if request.path == "/upload":
            self.uploads.append(await request.read())
            return web.Response(text="OK")
        if request.path.startswith("/respond/"):
            if (fault := self._next_fault("respond")) == "drop":
                request.transport.close()
            if fault is not None:
                return web.Response(status=429, headers={"Retry-After": str(fault)})
            if not self._accepts(message := await request.json()):
                return web.Response(status=400, text="invalid_blocks")
            self.responses[self.url + request.path].put_nowait(message)
            return web.Response(text="ok")
        method = request.path.removeprefix("/api/")
        if (
            request.headers.get("Authorization")
            != f"Bearer {APP_TOKEN if method == 'apps.connections.open' else BOT_TOKEN}"
        ):
            return web.json_response({"ok": False, "error": "invalid_auth"})
        if method == "chat.postMessage":
            return await self._post(request)
        if fault := self._next_fault(method):
            return web.json_response({"ok": False, "error": fault})
        answers = {
            "auth.test": {"team": "Test", "team_id": "T1", "user": "criteria", "user_id": "UBOT", "bot_id": "B1"},
            "apps.connections.open": {"url": self.url.replace("http", "ws") + "/socket"},
            "files.getUploadURLExternal": {"upload_url": f"{self.url}/upload", "file_id": "F1"},
            "files.completeUploadExternal": {"files": [{"id": "F1"}]},
        }
        return web.json_response({"ok": True} | answers[method], headers={"X-OAuth-Scopes": ",".join(self.scopes)})

    def _next_fault(self, key):
        return faults.pop(0) if (faults := self.faults.get(key)) else None

    def _accepts(self, message):
        try:
            check_message(message)
        except AssertionError:
            self.rejected.append(message)
            return False
        return not (self.refuses_blocks and "blocks" in message)

    async def _post(self, request):
        message = await request.json()
        fault = self._next_fault(message["channel"])
        if isinstance(fault, int):
            return web.json_response(
                {"ok": False, "error": "ratelimited"}, status=429, headers={"Retry-After": str(fault)}
            )
        if fault not in (None, "hang", "drop") or not self._accepts(message):
            return web.json_response({"ok": False, "error": fault or "invalid_blocks"})
        self.posts.append(message)
        if fault == "hang":
            await asyncio.sleep(120)
        if fault == "drop":
            request.transport.close()
        return web.json_response({"ok": True, "ts": f"{next(self._numbers)}.0"})

    async def _socket(self, request):
        socket = web.WebSocketResponse()
        await socket.prepare(request)
        await socket.send_json({"type": "hello"})
        self.sockets.append(socket)
        try:
            async for frame in socket:
                if waiting := self._acks.get(json.loads(frame.data).get("envelope_id")):
                    waiting.set_result(None)
        finally:
            self.sockets.remove(socket)
        return socket
