"""What release 81006bd offered keeps working. `fixtures/interface-81006bd.json` was recorded from it."""

import json

import pytest

from bot.context import Asker, ChannelRef
from tests.support.channels import FIXTURES
from tests.support.interface import fields_in, members_of

RELEASED = json.loads((FIXTURES / "interface-81006bd.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", RELEASED["python"])
def test_import_paths_members_and_arguments(name):
    members = members_of(name)
    for member, arguments in RELEASED["python"][name].items():
        assert member in members
        positional = [argument for argument in arguments if not argument.startswith("*")]
        assert members[member][: len(positional)] == positional, member
        assert set(arguments) <= set(members[member]), member
        assert all(added.endswith("=") for added in members[member] if added not in arguments), member


@pytest.mark.parametrize("question", RELEASED["json"])
def test_json_fields(question, ask):
    assert set(RELEASED["json"][question]) - fields_in(ask(question)) == set()


@pytest.mark.parametrize("command", RELEASED["buttons"])
def test_commands_inside_posted_buttons(command, ask):
    answer = ask(command)
    first = answer["criteria"][0]["name"] if answer["criteria"] else None
    assert [answer["status"], [area["code"] for area in answer["areas"]], first] == RELEASED["buttons"][command]
    assert "unknown" not in answer


async def test_commands_inside_a_channels_buttons(world):
    for command in (
        "監視 jma:1420700 注意報 --lang en",
        "購読 jma:1521200 強風 毎週月曜 8:00",
        "既定 jma:1420700",
        "再開",
    ):
        assert (
            await world.bot.respond(command, Asker(channel=ChannelRef("slack", "T1", "C1"), can_manage=True))
        ).status == "ok"
    assert "解除しました" in await world.type("解除 id:1")
    assert "Unsubscribed" in await world.type("解除 id:2 --lang en")
