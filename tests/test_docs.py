"""The examples in the manual are run, so that they stay true."""

import doctest
import re
from pathlib import Path

import pytest

from adapters.terminal.render import render
from bot.channels.commands import ChannelCommands
from bot.channels.database import ChannelDatabase
from bot.commands.table import COMMANDS
from bot.context import Asker, ChannelRef
from bot.core import Bot

ROOT = Path(__file__).parents[1]
PAGES = {path.name: path for path in (ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")))}
TERMINAL_ONLY = re.compile(r"serve|doctor|sync|import|export|manifest|.*(…|--json|--slack)|\w+$")
NEEDS_JMA = re.compile("now|現在|original|原本|outlook|見通し|observed|観測")


def page(name):
    return PAGES[name].read_text(encoding="utf-8")


@pytest.mark.parametrize("name", ["README.md", "commands.md"])
def test_shown_replies_are_real(name, say):
    sessions = re.findall(r"```console\n\$ criteria (.+?)\n(.+?)\n```", page(name), re.DOTALL)
    assert sessions
    for question, shown in sessions:
        assert say(question).startswith(shown)


@pytest.mark.parametrize("name", ["guide.ja.md", "commands.md"])
async def test_every_quoted_command_is_understood(name, catalog, tmp_path):
    class Channel:
        async def send(self, *_):
            return 1

    await (database := ChannelDatabase(f"sqlite:///{tmp_path}/c.sqlite3")).migrate()
    bot = Bot(catalog, channels=ChannelCommands(database, {"slack": Channel()}))
    quoted = [
        text
        for text in re.findall(r"`(/?criteria [^`]+)`", page(name))
        if text[0] == "/" or not TERMINAL_ONLY.match(text[9:])
    ]
    assert len(quoted) > 15
    for text in quoted:
        reply = await bot.respond(text.partition(" ")[2], Asker(channel=ChannelRef("slack", "T", "C"), can_manage=True))
        assert reply.status == ("no_data" if NEEDS_JMA.search(text) else "ok"), render(reply)
        assert "unknown" not in reply.data, text
    database.close()


@pytest.mark.parametrize("name", ["library.md", "architecture.md"])
def test_python_examples(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    failed, attempted = doctest.testfile(str(PAGES[name]), module_relative=False, encoding="utf-8")
    assert (failed, attempted > 5) == (0, True)


def test_every_command_is_documented_under_both_names():
    assert [
        command
        for command in COMMANDS[1:]
        if not re.search(f"criteria {command.name}.*{command.japanese}", page("commands.md"))
    ] == []


@pytest.mark.parametrize("name", PAGES)
def test_links_and_named_files_exist(name):
    links = [PAGES[name].parent / target for target in re.findall(r"\]\((?!http)([^)#]+)", page(name))]
    files = [ROOT / path for path in re.findall(r"`((?:adapters|bot|criteria|tests)/[\w/.]+)`", page(name))]
    assert [path for path in links + files if not path.exists()] == []
