import asyncio
from contextlib import asynccontextmanager

from adapters.discord.adapter import DiscordAdapter
from adapters.settings import load_settings
from bot.command import Places
from bot.commands.table import COMMANDS
from bot.reply import Reply, Row, Section, Status
from tests.support.discord import AS_AN_ADMINISTRATOR, refusal
from tests.support.server import until

IN_ANOTHERS_SERVER = AS_AN_ADMINISTRATOR | {"authorizing_integration_owners": {"1": "31"}}


@asynccontextmanager
async def connected(discord_server, bot, tmp_path):
    adapter = DiscordAdapter(load_settings(discord_server.environment, tmp_path / ".env"), bot, {})
    task = asyncio.create_task(adapter.run())
    await until(lambda: adapter.connected and discord_server.commands)
    yield
    task.cancel()
    await asyncio.wait([task])


async def test_look_ups_can_be_installed_by_a_user_and_channel_commands_cannot(server):
    registered = {command["name"]: command for command in server.requests("PUT", "/commands")[0].json}
    where = {name: (command["integration_types"], command["contexts"]) for name, command in registered.items()}
    assert where["criteria"] == where["now"] == ([0, 1], [0, 1, 2])
    assert where["watch"] == where["post"] == ([0], [0])
    with_note = [name for name, own in registered.items() if "note" in [option["name"] for option in own["options"]]]
    assert with_note == ["subscribe", "watch"]


async def test_every_command_that_takes_a_place_completes_it(server):
    for command in COMMANDS[1:]:
        if command.needs.places is not Places.IGNORED and command.example[0]:
            choices = await server.manager.autocomplete(server.channel, command.name, "query", "ちがさ")
            assert "jma:1420700" in [choice["value"] for choice in choices], command.name


async def test_where_only_the_user_has_the_app_it_looks_up_and_registers_nothing(discord_server, simcord_bot, tmp_path):
    async with connected(discord_server, simcord_bot.core, tmp_path):
        for text, expected in (("茅ヶ崎市 強風", "12 m/s"), ("監視 茅ヶ崎市", "ボットを追加したサーバー")):
            answers = await discord_server.command(text, **IN_ANOTHERS_SERVER)
            assert expected in str(await until(answers.copy))


async def test_a_user_install_keeps_to_five_follow_ups(discord_server, simcord_bot, tmp_path, monkeypatch):
    async def at_length(*_):
        return Reply(Status.OK, "架空", sections=[Section("", [Row("", "あ" * 1000)])] * 50)

    monkeypatch.setattr(simcord_bot.core, "respond", at_length)
    async with connected(discord_server, simcord_bot.core, tmp_path):
        answers = await discord_server.command("架空", **IN_ANOTHERS_SERVER)
        await until(lambda: "長すぎて" in str(answers))
    assert len(answers) == 6


async def test_an_application_without_user_install_still_gets_its_commands(discord_server, simcord_bot, tmp_path):
    discord_server.faults["commands"] = [refusal(400, code=50035)]
    async with connected(discord_server, simcord_bot.core, tmp_path):
        assert [command["integration_types"] for command in discord_server.commands] == [[0]] * len(COMMANDS)
