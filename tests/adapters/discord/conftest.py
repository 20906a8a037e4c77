import discord
import pytest

from adapters.discord.client import CriteriaClient
from adapters.discord.poster import DiscordPoster
from bot.channels.commands import ChannelCommands
from bot.channels.database import ChannelDatabase
from bot.core import Bot


class Server:
    def __init__(self, env):
        self.env, self.core = env, env.bot.core
        self.guild = env.create_guild()
        self.channel = self.guild.create_text_channel("general")
        managers = self.guild.create_role("managers", permissions=discord.Permissions(manage_channels=True))
        self.member = self.guild.add_member(env.create_user("member"))
        self.manager = self.guild.add_member(env.create_user("manager"), roles=[managers])

    async def ask(self, place, **options):
        return await self.member.slash(self.channel, "criteria", place=place, **options)

    def requests(self, method, fragment):
        return [entry for entry in self.env.http_requests if entry.method == method and fragment in entry.path]


@pytest.fixture
async def simcord_bot(catalog, tmp_path):
    database, posters = ChannelDatabase(f"sqlite:///{tmp_path}/c.sqlite3"), {}
    await database.migrate()
    client = CriteriaClient(Bot(catalog, channels=ChannelCommands(database, posters)))
    posters["discord"] = DiscordPoster(client)
    yield client
    database.close()


@pytest.fixture
def server(simcord_env):
    return Server(simcord_env)
