"""A loopback Slack: Web API, Socket Mode and response URLs, with Block Kit's limits enforced."""

import asyncio
import json
import re
from collections import defaultdict
from itertools import count

from aiohttp import web

from adapters.slack.manifest import OPTIONAL_SCOPES, REQUIRED_SCOPES
from tests.support.block_kit import check_message, check_view, filled_in, walk
from tests.support.server import LoopbackServer, until

BOT_TOKEN, APP_TOKEN = "xoxb-made-up", "xapp-made-up"


def text_of(message):
    return "".join(node["text"] for node in walk(message.get("blocks", [])) if isinstance(node.get("text"), str))


def control(message, label):
    return next(node for node in walk(message["blocks"]) if "value" in node and label in node["text"]["text"])


def interaction(kind, **fields):
    return {"type": kind, "team": {"id": "T1"}, "user": {"id": "U1", "team_id": "T1"}} | fields


def woken(message):
    """Whom a message's blocks mention, and whom its text does."""
    keys = {"broadcast": "range", "user": "user_id", "usergroup": "usergroup_id"}
    in_blocks = [node[keys[node["type"]]] for node in walk(message.get("blocks", [])) if node.get("type") in keys]
    return in_blocks, re.findall(r"<(?:@|!subteam\^|!)(\w+)", message["text"])


class SlackStandIn(LoopbackServer):
    def __init__(self):
        self.posts, self.uploads, self.sockets, self.rejected = [], [], [], []
        self.responses = defaultdict(asyncio.Queue)
        self.faults = defaultdict(list)  # channel, method or "respond" -> an error, "hang", "drop" or Retry-After
        self.refuses_blocks = self.down = False
        self.scopes = [*REQUIRED_SCOPES, *OPTIONAL_SCOPES]
        self.users = [{"id": "U1", "name": "asker", "team_id": "T1"}]
        self.groups = []
        self.homes, self.forms, self.outcomes = {}, [], []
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
        """Deliver an envelope, and return what its acknowledgement carries."""
        number = str(next(self._numbers))
        self._acks[number] = asyncio.get_running_loop().create_future()
        await self.sockets[-1].send_json(
            {"type": kind, "envelope_id": number, "payload": payload, "accepts_response_payload": True}
        )
        await asyncio.wait_for(self._acks[number], 20)
        return self._acks.pop(number).result()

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
        where = {"channel": {"id": channel}, "container": {"is_ephemeral": private} | container}
        return await self.response_to(await self.press(action, **where))

    async def press(self, action, **where):
        """In a message if `where` has a channel, or else in a view."""
        payload = interaction("block_actions", actions=[action], trigger_id="made-up", **where)
        if "channel" in where:
            payload["response_url"] = f"{self.url}/respond/{next(self._numbers)}"
        await self.send("interactive", payload)
        return payload

    async def home(self, user="U1"):
        self.homes.pop(user, None)
        await self.event({"type": "app_home_opened", "tab": "home", "user": user, "channel": f"D{user}"})
        return await until(lambda: self.homes.get(user))

    async def open_form(self, button, **where):
        await self.press(button, **where)
        return await until(lambda: self.forms and self.forms.pop())

    async def suggest(self, action_id, typed):
        answer = await self.send("interactive", interaction("block_suggestion", action_id=action_id, value=typed))
        return answer["options"]

    async def submit(self, form, user=None, **entered):
        """Returns the view that is pushed on top of the form."""
        payload = interaction("view_submission", view=form | {"state": filled_in(form, entered)})
        answer = await self.send("interactive", payload | ({"user": user} if user else {}))
        assert answer["response_action"] == "push"
        check_view(answer["view"])
        return answer["view"]

    async def outcome_of(self, form, **entered):
        pushed = await self.submit(form, **entered)
        outcome = await until(lambda: self.outcomes and self.outcomes.pop())
        assert outcome["external_id"] == pushed["external_id"]
        return outcome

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
        if method.startswith("views."):
            return web.json_response(self._take_view(method, await request.json()))
        if method.startswith(("users.", "usergroups.")):
            return web.json_response(self._look_up(method, request.query))
        answers = {
            "auth.test": {"team": "Test", "team_id": "T1", "user": "criteria", "user_id": "UBOT", "bot_id": "B1"},
            "apps.connections.open": {"url": self.url.replace("http", "ws") + "/socket"},
            "files.getUploadURLExternal": {"upload_url": f"{self.url}/upload", "file_id": "F1"},
            "files.completeUploadExternal": {"files": [{"id": "F1"}]},
        }
        return web.json_response({"ok": True} | answers[method], headers={"X-OAuth-Scopes": ",".join(self.scopes)})

    def _take_view(self, method, body):
        try:
            check_view(body["view"])
        except AssertionError:
            self.rejected.append(body)
            return {"ok": False, "error": "invalid_arguments"}
        if method == "views.publish":
            self.homes[body["user_id"]] = body["view"]
        else:
            (self.forms if method == "views.open" else self.outcomes).append(body["view"])
        return {"ok": True}

    def _look_up(self, method, query):
        if f"{method.partition('.')[0]}:read" not in self.scopes:
            return {"ok": False, "error": "missing_scope"}
        if method == "usergroups.list":
            return {"ok": True, "usergroups": self.groups}
        if method == "users.info":
            user = next((user for user in self.users if user["id"] == query["user"]), None)
            return {"ok": True, "user": user} if user else {"ok": False, "error": "user_not_found"}
        start = int(query.get("cursor") or 0)
        end = start + int(query["limit"])
        cursor = str(end) if end < len(self.users) else ""
        return {"ok": True, "members": self.users[start:end], "response_metadata": {"next_cursor": cursor}}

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
                acknowledgement = json.loads(frame.data)
                if waiting := self._acks.get(acknowledgement.get("envelope_id")):
                    waiting.set_result(acknowledgement.get("payload"))
        finally:
            self.sockets.remove(socket)
        return socket
