"""Post a summary to a channel from cron or a script."""

import asyncio
import sys
from contextlib import AsyncExitStack

from adapters.discord.poster import open_poster as open_discord
from adapters.platform import CredentialsError
from adapters.settings import Settings, SettingsError
from adapters.slack.poster import open_poster as open_slack
from adapters.terminal.ask import Terminal
from adapters.terminal.render import render
from bot.channels.poster import ChannelClosedError, Poster, post_now
from bot.reply import Reply, Status


def run_post(settings: Settings, terminal: Terminal, text: str, slack: str | None, discord: str | None) -> int:
    if slack and not settings.slack_bot_token:
        raise SettingsError("--slack needs SLACK_BOT_TOKEN")
    if discord and not (settings.discord_token and discord.isdecimal()):
        raise SettingsError("--discord needs DISCORD_TOKEN, and the channel's numeric ID")
    reply = terminal.reply_to(text)
    if reply.status is not Status.OK or "unknown" in reply.data:
        print(render(reply), "criteria: nothing was posted", sep="\n", file=sys.stderr)
        return 1
    targets = {platform: channel for platform, channel in (("slack", slack), ("discord", discord)) if channel}
    return max(asyncio.run(_post(settings, platform, channel, reply)) for platform, channel in targets.items())


async def _post(settings: Settings, platform: str, channel: str, reply: Reply) -> int:
    poster: Poster
    try:
        async with AsyncExitStack() as stack:
            if platform == "slack":
                poster = await stack.enter_async_context(open_slack(settings))
            else:
                poster = await stack.enter_async_context(open_discord(settings))
            await post_now(poster, channel, reply, longest_wait=300)
    except ChannelClosedError as closed:
        problem = f"the bot cannot post there ({closed}). Check the channel's ID, and invite the bot to it."
    except CredentialsError as error:
        problem = str(error)
    except Exception as error:
        problem = f"the post was not confirmed ({type(error).__name__}). Look in the channel before trying again."
    else:
        print(f"posted to {platform} channel {channel}")
        return 0
    print(f"criteria: {platform} channel {channel}: {problem}", file=sys.stderr)
    return 1
