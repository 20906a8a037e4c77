import pytest

from adapters.discord.poster import open_poster
from adapters.settings import load_settings
from bot.channels.poster import ChannelClosedError, MessageRejectedError, NotSentError, RetryLaterError
from tests.support.discord import refusal


@pytest.fixture
def send(discord_server, bundled_bot, tmp_path):
    async def send_one():
        async with open_poster(load_settings(discord_server.environment, tmp_path / ".env")) as poster:
            await poster.send("41", bundled_bot.answer("茅ヶ崎市 強風"), 0, "nonce")

    return send_one


@pytest.mark.parametrize(
    ("response", "error"),
    [
        ({"status": 403, "text": "<html>made-up proxy</html>"}, NotSentError),
        (refusal(403, code=40333), NotSentError),
        (refusal(403, code=40004), NotSentError),
        (refusal(400, code=200000), NotSentError),
        (refusal(403, code=50013), ChannelClosedError),
        (refusal(404, code=10003), ChannelClosedError),
        (refusal(400, code=50035), MessageRejectedError),
        ({"status": 429, "headers": {"Retry-After": "9"}}, RetryLaterError),
    ],
)
async def test_only_a_lasting_cause_closes_a_channel(response, error, send, discord_server):
    discord_server.faults["messages"] = [response]
    with pytest.raises(error):
        await send()


async def test_a_post_has_its_headline_as_text_and_its_buttons(send, discord_server):
    await send()
    (post,) = discord_server.posts
    assert ("茅ヶ崎市" in post["content"], post["components"][0]["components"][0]["label"]) == (True, "見通し")
