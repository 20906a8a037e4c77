"""Answer through a command's or click's response URL."""

import asyncio
import logging

from aiohttp import ClientError, ClientSession
from slack_sdk.webhook.async_client import AsyncWebhookClient

from adapters.slack.poster import retry_after
from adapters.slack.render import Message

log = logging.getLogger(__name__)

_ATTEMPTS = 5
_LONGEST_WAIT = 30


async def respond(session: ClientSession | None, url: str, message: Message) -> None:
    """Someone is waiting, so a second copy is better than none, and plain text better than refused blocks."""
    # Bolt's own `respond` opens a new connection each time, and gives up at a 429.
    client = AsyncWebhookClient(url, session=session, retry_handlers=[])
    body = message | {"mrkdwn": False, "unfurl_links": False}
    for attempt in range(_ATTEMPTS):
        wait = 0.5 * 2**attempt
        try:
            response = await client.send_dict(body)
        except (ClientError, TimeoutError) as error:
            cause = type(error).__name__
        else:
            cause = f"HTTP {response.status_code}"
            if response.status_code == 200:
                return
            if response.status_code == 429:
                wait = retry_after(response.headers)
            elif response.status_code < 500:
                if body.pop("blocks", None) is None:
                    break
                wait = 0
        await asyncio.sleep(min(wait, _LONGEST_WAIT))
    log.error("Slack did not take a reply (%s)", cause)
