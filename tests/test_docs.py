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
from tests.support.readme_charts import QUESTIONS, chart_of

ROOT = Path(__file__).parents[1]
PAGES = {path.name: path for path in (*sorted(ROOT.glob("README*.md")), *sorted((ROOT / "docs").glob("*.md")))}
TERMINAL_ONLY = re.compile(r"serve|doctor|sync|import|export|subscriptions|manifest|.*(…|--json|--slack)|\w+$")
NEEDS_JMA = re.compile("now|現在|original|原本|outlook|見通し|observed|観測")


def page(name):
    return PAGES[name].read_text(encoding="utf-8")


@pytest.mark.parametrize("name", ["README.md", "README.ja.md", "commands.md"])
def test_shown_replies_are_real(name, say):
    sessions = re.findall(r"```console\n\$ criteria (.+?)\n(.+?)\n```", page(name), re.DOTALL)
    assert sessions
    for question, shown in sessions:
        assert say(question).startswith(shown)


@pytest.mark.parametrize("world", ["sqlite"], indirect=True)
@pytest.mark.parametrize(
    ("name", "least"),
    [("guide.ja.md", 15), ("commands.md", 15), ("team-rules.md", 3), ("README.md", 7), ("README.ja.md", 12)],
)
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
    links = [PAGES[name].parent / target for target in re.findall(r'(?:\]\(|src=")(?!http)([^)#"]+)', page(name))]
    files = [ROOT / path for path in re.findall(r"`((?:adapters|bot|criteria|tests)/[\w/.]+)`", page(name))]
    assert [path for path in links + files if not path.exists()] == []


def test_what_the_japanese_readme_says_will_be_shown_is_in_the_code():
    """Its table of troubles is looked up by the very words on the screen."""
    code = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "adapters").rglob("*.py"))
    shown = ("No Slack or Discord credentials are set", "Slack rejected", "Discord rejected", "check the network")
    shown += ("cannot listen on", "report this output", "signed in")
    assert [words for words in shown if words not in code or words not in page("README.ja.md")] == []


@pytest.mark.parametrize(("picture", "question"), QUESTIONS.items())
async def test_a_readme_chart_can_be_drawn_again_and_says_that_it_is_made_up(picture, question, catalog):
    reply = await chart_of(question, catalog)
    assert re.match("MADE-UP|架空", reply.title)
    assert [rule.value for rule in reply.chart[0].over_time.rules] == [12, 25]
    assert any(f"docs/{picture}" in page(name) and question in page(name) for name in ("README.md", "README.ja.md"))
