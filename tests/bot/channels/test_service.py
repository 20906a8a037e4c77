"""Random sequences of made-up warnings, broken files, platform failures, pauses and restarts."""

import asyncio
import tempfile
from contextlib import AsyncExitStack
from datetime import datetime, timedelta

import pytest
from hypothesis import Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, rule, run_state_machine_as_test

from bot.channels import delivery, reported
from bot.channels.database import ChannelDatabase
from bot.channels.poster import ChannelClosedError, NotSentError, RetryLaterError
from criteria import Catalog
from criteria.dates import JST
from criteria.jma import feed as feed_module
from criteria.jma.rivers import RIVER_STATE_PATH
from tests.support import rivers
from tests.support.channels import FEED, FakeClock, World
from tests.support.jma import JmaReplica, edited, feed

# What each entry is called, and which of the two channels watch it.
WATCHES = {"C1": "監視 茅ヶ崎市 暴風", "C2": "監視 茅ヶ崎市 注意報以上"}
WARNINGS = {
    "wind": {
        "15": ("強風注意報", "C2"),
        "13": ("風雪注意報", "C2"),
        "05": ("暴風警報", "C1 C2"),
        "02": ("暴風雪警報", "C1 C2"),
        "05 陸上=20,海上=30": ("暴風警報（海上）・強風注意報（陸上）", "C1 C2"),
        "05 海上=30": ("暴風警報（海上のみ）", "C1 C2"),
    },
    "rain": {"10": ("レベル2大雨注意報", "C2"), "33": ("レベル5大雨特別警報", "C2")},
    "river": {"30": ("レベル3氾濫警報（架空川）", "C2"), "51": ("レベル5氾濫特別警報（架空川）", "C2")},
}
# Each way to break the files, and what cannot be learnt from them then.
BREAKAGES = {"none": "", "cut": "wind rain", "future": "wind rain", "odd": "wind", "drill": "rain", "rivers": "river"}
FAILURES = {
    "down": NotSentError("HTTP 500"),
    "paused": ChannelClosedError("not_in_channel"),
    "limited": RetryLaterError(40),
}


class Platform(World):
    def __init__(self, machine, *arguments):
        super().__init__(*arguments)
        self.machine = machine

    async def send(self, channel, reply, part, nonce):
        machine = self.machine
        if machine.failures.get(channel) in FAILURES:
            raise FAILURES[machine.failures[channel]]
        if reply.sections[-1].heading.endswith("現在の状況"):
            machine.last_word[channel] = {row.label for row in reply.sections[-1].rows if row.tier}
            if unsaid := machine.watched(channel, machine.learnt) - machine.last_word[channel]:
                machine.understatements.append((channel, reply.title, unsaid))
        if machine.failures.get(channel) == "unconfirmed":
            raise TimeoutError
        return 1


class Relay(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.clock = FakeClock(datetime(2026, 7, 1, 12, tzinfo=JST))
        self.truth, self.learnt = dict.fromkeys(WARNINGS), dict.fromkeys(WARNINGS)
        self.breakage, self.failures, self.understatements = "none", {}, []
        self.last_word = {channel: set() for channel in WATCHES}
        self.runner, self.stack = asyncio.Runner(), AsyncExitStack()
        self.folder = self.stack.enter_context(tempfile.TemporaryDirectory())
        self.catalog = Catalog(self.folder, self.clock)
        self.runner.run(self._begin())

    async def _begin(self):
        self.jma = await self.stack.enter_async_context(JmaReplica())
        await self._start()
        await self.world.database.migrate()
        for channel, command in WATCHES.items():
            await self.world.set_up(command, channel=channel)

    async def _start(self):
        database = ChannelDatabase(f"sqlite:///{self.folder}/c.sqlite3")
        self.world = Platform(self, database, self.catalog, self.clock, self.jma)

    async def _stop(self):
        await self.world.fetcher.close()
        self.world.database.close()

    def watched(self, channel, state):
        found = [WARNINGS[hazard][entry] for hazard, entry in state.items() if entry]
        return {name for name, channels in found if channel in channels}

    async def _round(self):
        truth, breakage = self.truth, self.breakage
        time = (self.clock() + timedelta(days=30 * (breakage == "future"))).isoformat()
        content = feed({"1420700": [truth[hazard] for hazard in ("wind", "rain") if truth[hazard]]}, time)
        edits = {
            "odd": lambda reports: reports[2].pop("warning"),
            "drill": lambda reports: reports[0].update(status="訓練"),
        }
        self.jma.files[FEED] = content[:-9] if breakage == "cut" else edited(content, edits.get(breakage, len))
        river = rivers.entry(truth["river"] or "10", at=self.clock().isoformat())
        self.jma.files[RIVER_STATE_PATH] = b"[" if breakage == "rivers" else rivers.state(river)
        self.learnt |= {hazard: entry for hazard, entry in truth.items() if hazard not in BREAKAGES[breakage]}
        await self.world.poll(deliver=False)
        await self.world.deliver(rounds=2)
        assert not self.understatements

    @rule(change=st.sampled_from([(hazard, entry) for hazard, own in WARNINGS.items() for entry in (None, *own)]))
    def weather(self, change):
        self.truth.update([change])
        self.runner.run(self._round())

    @rule(entry=st.sampled_from(["05", "02"]))
    def storm(self, entry):
        self.weather(("wind", entry))

    @rule(breakage=st.sampled_from(list(BREAKAGES)))
    def files(self, breakage):
        self.breakage = breakage
        self.runner.run(self._round())

    @rule(channel=st.sampled_from(list(WATCHES)), failure=st.sampled_from([None, "unconfirmed", *FAILURES]))
    def platform(self, channel, failure):
        self.failures[channel] = failure

    @rule(minutes=st.sampled_from([0, 20, 360]))
    def restart(self, minutes):
        self.runner.run(self._stop())
        self.clock.advance(minutes=minutes)
        self.runner.run(self._start())
        self.runner.run(self._round())

    async def _get_well(self):
        self.breakage, self.failures = "none", {}
        await self._round()
        self.clock.advance(minutes=16)  # past the longest wait before another try
        await self._round()
        assert self.last_word == {channel: self.watched(channel, self.truth) for channel in WATCHES}

    def teardown(self):
        try:
            self.runner.run(self._get_well())
        finally:
            self.runner.run(self._stop())
            self.runner.run(self.stack.aclose())
            self.runner.close()


RUN = settings(max_examples=20, stateful_step_count=16, phases=[Phase.generate], report_multiple_bugs=False)


def test_no_post_understates_and_the_last_word_is_jmas_state():
    run_state_machine_as_test(Relay, settings=RUN)


@pytest.mark.parametrize(
    ("module", "name", "fault"),
    [
        (reported, "floors_of", lambda watch: watch.floors),
        (delivery, "bring_up_to_date", lambda _connection, _catalog, post: post),
        (feed_module, "is_future", lambda _time, _now: False),
    ],
    ids=["a blizzard lifts the wind", "old posts are replayed", "a future date is believed"],
)
def test_a_fault_that_is_put_back_is_caught(module, name, fault, monkeypatch):
    monkeypatch.setattr(module, name, fault)
    with pytest.raises(AssertionError):
        run_state_machine_as_test(Relay, settings=settings(RUN, max_examples=300))  # it stops at the first failure
