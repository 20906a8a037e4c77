"""From a row in doubt to JMA's own page, with the real client against simcord. The table is made up."""

import pytest

from adapters.discord.client import CriteriaClient
from bot.core import Bot
from tests.support import tables
from tests.support.pdfs import as_pdf


@pytest.fixture
def simcord_bot(catalog):
    return CriteriaClient(Bot(catalog))


async def test_the_button_beside_a_row_in_doubt_uploads_the_original(simcord_env, take):
    table = tables.made_up(3)
    take(as_pdf(table._replace(lines=[line for line in table.lines if line.label != "融雪"])))
    guild = simcord_env.create_guild()
    member, channel = guild.add_member(simcord_env.create_user("member")), guild.create_text_channel("general")
    answer = await member.slash(channel, "criteria", place="藤沢市 融雪")
    result = await member.click(answer.response, label="原本を見る")
    (attachment,) = result.response.attachments
    assert (attachment.filename, attachment.size > 100_000) == ("criteria.png", True)
