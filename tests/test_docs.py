"""The examples in the manual are run, so that they stay true."""

import doctest
import re
from functools import partial
from pathlib import Path

import pytest

from adapters.terminal.render import render
from bot.commands.table import COMMANDS
from bot.context import Asker, ChannelRef
from tests.support.channels import find_ping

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


@pytest.mark.parametrize("world", ["sqlite"], indirect=True)
@pytest.mark.parametrize(("name", "least"), [("guide.ja.md", 15), ("commands.md", 15), ("team-rules.md", 3)])
async def test_every_quoted_command_is_understood(name, least, world):
    world.observe()
    asker = Asker(channel=ChannelRef("slack", "T", "C"), can_manage=True, find_ping=partial(find_ping, "U1"))
    quoted = [
        text.partition(" ")[2]
        for text in re.findall(r"`(/?criteria [^`]+)`", page(name))
        if text[0] == "/" or not TERMINAL_ONLY.match(text[9:])
    ]
    assert len(quoted) > least
    for text in quoted:
        reply = await world.bot.respond(text, asker)
        lacks_file = reply.status == "no_data" and NEEDS_JMA.search(text)
        asks_which_rule = reply.status == "ambiguous" and reply.command == "drill"
        assert reply.status == "ok" or lacks_file or asks_which_rule, render(reply)
        assert "unknown" not in reply.data, text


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
