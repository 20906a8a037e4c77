import json
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from adapters.terminal.subscriptions import CHANNEL_IDS
from bot.channels.transfer.faults import TransferError
from bot.channels.transfer.reading import read_document
from tests.support.channels import FIXTURES
from tests.support.transfer import SAMPLE, sample

GONE = object()
WATCH, LIMIT, SUMMARY = (f"channels.0.rules.{position}" for position in range(3))
POST = "channels.1.waiting_posts.0"


@pytest.fixture(scope="module")
def read(bundled_bot):
    return lambda content: read_document(content, bundled_bot.catalog, CHANNEL_IDS)


def changed(path, value):
    holder = content = sample()
    *steps, last = (int(step) if len(step) == 1 else step for step in path.split("."))
    for step in steps:
        holder = holder[step]
    if value is GONE:
        del holder[last]
    else:
        holder[last] = value
    return json.dumps(content).encode()


@pytest.mark.parametrize(
    ("path", "value", "fault"),
    [
        ("format", 2, "format 2, and this release reads up to 1"),
        ("format", GONE, '"format" should be 1'),
        ("format", True, "format: should be a valid integer"),
        ("channels", GONE, "channels: is missing"),
        ("channels.0.platform", "Slack", "platform: should be slack or discord"),
        ("channels.0.channel", "#general", "channel: should be an ID"),
        ("channels.1.channel", "general", "channel: should be an ID"),
        ("channels.1.channel", 200, "channel: should be text in quotes (found 200)"),
        ("channels.1", sample()["channels"][0], "slack channel C1 of T1: is in the file 2 times"),
        ("channels.0.default_place", "9999900", "default_place: no town has the code 9999900"),
        ("channels.0.rules", sample()["channels"][1]["rules"] * 51, "there are 51, and a channel can hold 50"),
        (f"{WATCH}.kind", "alarm", "slack channel C1 of T1, rule #2: its kind should be watch, limit or summary"),
        (f"{WATCH}.notes", "x", "rule #2, notes: is not a known field"),
        (f"{WATCH}.number", 10**10, "number: should be less than"),
        (f"{WATCH}.area", "茅ヶ崎市", "rule #2, area: should be an area code"),
        (f"{WATCH}.area", "1420799", "rule #2, area: no town has the code 1420799"),
        (f"{WATCH}.hazards", {"tornado": "warning"}, "rule #2, hazards.tornado: should be 'wind'"),
        (f"{WATCH}.hazards.wind", 3, "hazards.wind: should be one of advisory, warning, urgent, emergency (found 3)"),
        (f"{WATCH}.hazards", {"fog": "warning"}, "should leave a warning that JMA can issue"),
        (f"{WATCH}.note", "あ" * 201, "note: should have at most 200 characters"),
        (f"{WATCH}.note", "a\0b", "note: should be one line"),
        (f"{WATCH}.note", "\ud800", "half a character"),
        (f"{WATCH}.mentions.1.id", "U2><!channel", "mentions[1].id: should be an ID"),
        (f"{WATCH}.mentions.1.id", GONE, "mentions[1]: a user or a group needs an id"),
        (f"{WATCH}.last_reported.format", 3, "last_reported: is of format 3"),
        (f"{WATCH}.last_reported.warnings.wind.code", GONE, "last_reported.warnings.wind.code: is missing"),
        (LIMIT, {"kind": "watch", "area": "1420700"}, "rule 2 in its list, hazards: is missing"),
        (LIMIT, sample()["channels"][0]["rules"][0] | {"number": 3, "zones": {}}, "rule #3: has the town, note and"),
        (f"{LIMIT}.limit.value", "10", "rule #4, limit.value: should be a valid number"),
        (f"{LIMIT}.limit.value", float("nan"), "NaN is not a number"),
        (f"{LIMIT}.limit.unit", "km/h", "no station reports mean_wind in km/h"),
        (f"{LIMIT}.limit.side", "over", "limit.side: should be 'at_least'"),
        (f"{LIMIT}.limit.station", "../x", "AMeDAS code"),
        (f"{SUMMARY}.areas", [], "rule #7, areas: should have at least 1"),
        (f"{SUMMARY}.areas", [f"13{n}00" for n in (*range(101, 124), *range(201, 209))], "at most 30 towns"),
        (f"{SUMMARY}.hazards.0.tier", "urgent", "wind has no tier urgent"),
        (f"{SUMMARY}.schedule", "毎朝8時", "schedule: should be cron's five fields"),
        (f"{SUMMARY}.schedule", "0 8 * * * weekdays", "schedule: should be cron's five fields"),
        (f"{SUMMARY}.schedule", "0 8 * * *; 0 25 * * *", "is not a cron expression"),
        (f"{SUMMARY}.schedule", "0 8 1 1 * not-holidays", "never comes"),
        (f"{SUMMARY}.next_due", "2026-07-04T08:00:00", "next_due: should have a time zone"),
        (f"{SUMMARY}.next_due", "9999-12-31T23:00:00-09:00", "next_due: should be between"),
        ("channels.1.rules.0.checks.parts", ["later"], "rule #8, checks.parts[0]: should be 'now'"),
        ("channels.1.rules.0.checks.parts", ["outlook"], "rule #8: only_if_in_force needs now"),
        (f"{LIMIT}.last_reported.over", "yes", "rule #4, last_reported.over: should be a valid boolean"),
        (f"{POST}.reply.title", 5, "waiting_posts[0].reply: is not a post"),
        (f"{POST}.reply.format", 99, "waiting_posts[0].reply: is of format 99"),
        ("memory.announced.1420700.day", "soon", "memory.announced.1420700.day: should be a valid date"),
    ],
)
def test_a_fault_is_named_with_its_place(path, value, fault, read):
    with pytest.raises(TransferError, match=re.escape(fault)):
        read(changed(path, value))


@pytest.mark.parametrize(
    ("content", "fault"),
    [
        (b"", "empty"),
        (SAMPLE.read_bytes()[:300], "cut-off"),
        (b"[" * 100_000, "broken"),
        (b'[{"area": "1420700"}]', "not a file from"),
        (b'{"format": 1, "channels": [], "channels": []}', '"channels" stands twice'),
        (b'{"format": 1, "channels": [], "x": ' + b"[" * 300 + b"]" * 300 + b"}", "recursion limit"),
    ],
    ids=range(6),
)
def test_a_file_that_is_no_export_is_refused(content, fault, read):
    with pytest.raises(TransferError, match=fault):
        read(content)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp932"])
def test_a_file_reads_the_same_as_windows_saves_it(encoding, read):
    saved = SAMPLE.read_text(encoding="utf-8").replace("\n", "\r\n").encode(encoding)
    assert read(saved) == read(SAMPLE.read_bytes())


def test_the_example_in_the_manual_is_sound(read):
    page = (FIXTURES.parents[1] / "docs/subscriptions.md").read_text(encoding="utf-8")
    assert len(read(re.search("```json(.+?)```", page, re.DOTALL)[1].encode()).channels[0].rules) == 2


def paths(value, prefix=""):
    for key, item in value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ():
        yield f"{prefix}{key}"
        yield from paths(item, f"{prefix}{key}.")


@settings(max_examples=400)
@given(st.sampled_from(list(paths(sample()))), st.sampled_from([GONE, None, True, -1, 1e300, "", "x", [], [[]], {}]))
def test_no_value_anywhere_ends_in_a_crash(read, path, value):
    try:
        document = read(changed(path, value))
    except TransferError as error:
        assert all(error.faults)
    else:
        assert read(document.as_text().encode()) == document
