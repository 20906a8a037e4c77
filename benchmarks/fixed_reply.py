"""The yardstick for Slack: a Bolt app whose one listener replies with fixed text."""

import asyncio
import os

from slack_bolt.adapter.socket_mode.aiohttp import AsyncSocketModeHandler
from slack_bolt.async_app import AsyncApp
from slack_sdk.web.async_client import AsyncWebClient


async def main():
    app = AsyncApp(client=AsyncWebClient(os.environ.pop("SLACK_BOT_TOKEN"), os.environ["SLACK_API_URL"]))

    @app.command("/criteria")
    async def reply(ack, respond):
        await ack()
        await respond("12 m/s")

    await AsyncSocketModeHandler(app).start_async()


asyncio.run(main())
