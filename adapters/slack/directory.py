"""What Slack shows of its users and groups. Both scopes are optional, so any answer may be missing."""

import asyncio
from collections.abc import Callable
from typing import Any

from aiohttp import ClientError
from slack_sdk.errors import SlackApiError
from slack_sdk.web.async_client import AsyncWebClient

from adapters.slack.poster import error_of

Entry = dict[str, Any]

USERS_SCOPE, GROUPS_SCOPE = "users:read", "usergroups:read"
_CALL_SECONDS = 5
_PAGE_SIZE, _MOST_PAGES = 200, 15  # Slack allows about 20 pages a minute
_PASSING = ("", "ratelimited", "internal_error", "fatal_error", "service_unavailable", "request_timeout")


class DirectoryDownError(Exception):
    """Slack would tell, but did not just now."""


class Directory:
    """Nothing is kept: mentions are read only when a rule is made, and who is a guest can change."""

    def __init__(self, client: AsyncWebClient) -> None:
        self._client = client
        self.scopes: set[str] = set()  # those that Slack has said are granted

    async def user(self, user: str) -> Entry | None:
        """None if Slack does not show users, and empty if it has no such user."""
        answer = await self._call(USERS_SCOPE, "users.info", user=user)
        return {} if answer.get("error") == "user_not_found" else answer.get("user")

    async def users(self, is_wanted: Callable[[Entry], bool]) -> list[Entry] | None:
        """None unless the whole list could be read."""
        found: list[Entry] = []
        cursor = ""
        for _ in range(_MOST_PAGES):
            page = await self._call(USERS_SCOPE, "users.list", limit=_PAGE_SIZE, cursor=cursor)
            if "members" not in page:
                break
            found += filter(is_wanted, page["members"])
            if not (cursor := page.get("response_metadata", {}).get("next_cursor")):
                return found
        return None

    async def groups(self) -> list[Entry] | None:
        return (await self._call(GROUPS_SCOPE, "usergroups.list")).get("usergroups")

    async def _call(self, scope: str, method: str, **parameters: object) -> Entry:
        try:
            async with asyncio.timeout(_CALL_SECONDS):
                data = (await self._client.api_call(method, http_verb="GET", params=parameters)).data
                return data if isinstance(data, dict) else {}
        except (SlackApiError, ClientError, TimeoutError) as error:
            reason = error_of(error) if isinstance(error, SlackApiError) else ""
            if reason in _PASSING and scope in self.scopes:
                raise DirectoryDownError from None
            return {"error": reason}
