"""Subscriptions, the watcher and delivery, on SQLite and PostgreSQL, with a clock that the test moves."""

import asyncio
import json
import sqlite3
from collections import defaultdict
from datetime import datetime
from pathlib import Path

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext

from adapters.terminal.render import render
from bot.channels import outbox, schema
from bot.channels.commands import ChannelCommands
from bot.channels.database import ChannelDatabase
from bot.channels.poster import ChannelClosedError, RetryLaterError
from bot.channels.service import ChannelService
from bot.context import Asker, ChannelRef
from bot.core import Bot
from bot.online import Online
from criteria import StoreError
from criteria.dates import JST
from criteria.jma import urls
from criteria.jma.client import JmaClient
from criteria.store.fetcher import Fetcher
from criteria.tables.bundled import BUNDLED
from tests.support import annexes
from tests.support.jma import area_list, feed

FEED = urls.feed_path("140000")


class World:
    """A bot with one platform, whose posts are recorded."""

    def __init__(self, database, catalog, clock, jma):
        self.database, self.clock, self.jma = database, clock, jma
        self.posts, self.faults = defaultdict(list), defaultdict(list)
        self.fetcher = Fetcher(catalog, JmaClient(jma.url, 0), background=False)
        self.bot = Bot(catalog, Online(self.fetcher, 0), ChannelCommands(database, {"slack": self}), 100)
        self.service = ChannelService(database, catalog, {"slack": self}, self.fetcher, 60)

    async def send(self, channel, reply, part, nonce):
        if self.faults[channel]:
            if isinstance(fault := self.faults[channel].pop(0), Exception):
                raise fault
            await fault.wait()
        self.posts[channel].append(f"{render(reply)}\n{reply.actor}")
        return 1

    async def type(self, text, channel="C1", team="T1", can_manage=True):
        return render(
            await self.bot.respond(text, Asker("/criteria", ChannelRef("slack", team, channel), "U1", can_manage))
        )

    async def deliver(self, channel="C1"):
        for _ in range(4):
            while await self.service.delivery.step():
                pass
            self.clock.advance(seconds=1)
        return self.posts.pop(channel, [])

    async def tick(self, **time):
        self.clock.advance(**time)
        await self.service.announce()
        await self.service.queue_summaries()
        return await self.deliver()

    async def poll(self, content=None, minutes=1):
        if content is not None:
            self.jma.files[FEED] = content
        self.clock.advance(minutes=minutes)
        for _ in range(2):  # the second tick reports on what the first fetched
            await self.service.watcher.tick()
            await self.service.watcher.settle()
        return await self.deliver()

    async def set_up(self, *commands, **where):
        for command in commands:
            assert "登録しました" in await self.type(command, **where)
        self.posts.clear()


@pytest.fixture(params=["sqlite", "postgresql"])
async def world(request, tmp_path, catalog, clock, jma):
    database = ChannelDatabase(
        f"sqlite:///{tmp_path}/c.sqlite3" if request.param == "sqlite" else request.getfixturevalue("postgres_url")
    )
    await database.migrate()
    jma.files[urls.AREA_LIST] = json.dumps(area_list(split_yokohama=False)).encode()
    world = World(database, catalog, clock, jma)
    yield world
    await world.fetcher.close()
    database.close()


def at(minute):
    return f"2026-09-26T08:{minute:02}:00+09:00"


def titles(posts):
    return [post.split("\n")[0].removeprefix("【気象庁】") for post in posts]


async def test_the_migrations_give_the_schema(world):
    assert (
        await world.database.run(
            lambda connection: compare_metadata(MigrationContext.configure(connection), schema.metadata)
        )
        == []
    )


async def test_subscribing_posts_a_confirmation_with_three_times_and_the_user(world):
    reply = await world.type("subscribe 茅ヶ崎市 強風 毎週月曜 8:00")
    assert "7月6日（月）08:00\n  7月13日（月）08:00\n  7月20日（月）08:00" in reply
    assert world.posts["C1"] == [reply + "\nU1"]


async def test_repeating_a_command_makes_no_duplicate(world):
    await asyncio.gather(*(world.type("購読 茅ヶ崎市 村上市 毎朝8時") for _ in range(3)))
    assert "すでに登録" in await world.type("subscribe murakami chigasaki daily 8:00 --lang ja")
    assert (await world.type("list")).count("毎日 8:00") == 1


async def test_a_summary_comes_on_time_and_once_after_downtime(world):
    await world.set_up("購読 茅ヶ崎市 強風 毎朝8時")
    assert await world.tick(hours=19) == []
    (post,) = await world.tick(hours=1)
    assert "強風注意報  陸上 12 m/s ／ 海上 12 m/s" in post
    assert len(await world.tick(days=5)) == 1
    assert await world.tick(hours=1) == []


async def test_summaries_do_not_pile_up_while_the_platform_is_away(world):
    await world.set_up("購読 茅ヶ崎市 毎朝8時")
    for _ in range(3):
        world.clock.advance(days=1)
        await world.service.queue_summaries()
    assert len(await world.deliver()) == 1


@pytest.mark.parametrize(
    ("command", "reason"),
    [
        ("購読 茅ヶ崎市 強風", "日時を読み取れません"),
        ("購読 茅ヶ崎市 隔週月曜", "「隔週」が分からない"),
        ("監視 府中市", "どちらですか"),
        ("監視 茅ヶ崎市 氾濫", "含まれません"),
        ("wach 茅ヶ崎市", "のことですか"),
    ],
)
async def test_nothing_is_saved_on_a_guess(command, reason, world):
    assert reason in await world.type(command)
    assert "購読も監視もありません" in await world.type("一覧")


async def test_a_channel_that_the_bot_cannot_post_to_is_told_how_to_invite_it(world):
    world.faults["C1"] = [ChannelClosedError("not_in_channel")]
    assert "/invite @criteria" in await world.type("監視 茅ヶ崎市")
    assert "購読も監視もありません" in await world.type("一覧")


async def test_no_other_channel_or_workspace_can_see_or_remove_a_subscription(world):
    await world.set_up("監視 茅ヶ崎市")
    for where in ({"channel": "C2"}, {"team": "T2"}):
        assert "茅ヶ崎市（" not in await world.type("一覧", **where)
        assert "該当する登録はありません" in await world.type("解除 id:1", **where)
    assert "権限が必要" in await world.type("解除 id:1", can_manage=False)
    assert "解除しました" in await world.type("解除 id:1")
    assert (await world.deliver())[0].endswith("U1")


async def test_unsubscribing_one_place_or_hazard_keeps_the_rest(world):
    await world.set_up("購読 茅ヶ崎市 荒川区 強風 大雪 毎朝8時")
    await world.type("解除 荒川区")
    await world.type("解除 茅ヶ崎市 大雪")
    assert "購読  茅ヶ崎市（神奈川県） 強風 毎日 8:00" in await world.type("一覧")
    assert "解除しました" not in await world.type("茅ヶ崎市 強風注意報の解除")


async def test_the_cap_and_the_rate_limit(world):
    await world.set_up(*(f"購読 茅ヶ崎市 毎日8:{minute:02}" for minute in range(50)))
    assert "50件まで" in await world.type("監視 茅ヶ崎市")
    assert "1分間に100回まで" in [await world.type("help") for _ in range(50)][-1]
    world.clock.advance(minutes=1)
    assert "1分間" not in await world.type("help")


async def test_a_channels_default_town(world):
    await world.type("既定 茅ヶ崎市")
    assert "陸上  12 m/s" in await world.type("強風")
    assert "市区町村を指定" in await world.type("強風", channel="C2")
    assert "見つかりません" in await world.type("ほげほげ 強風")
    await world.type("default none")
    assert "市区町村を指定" in await world.type("強風")


async def test_a_revision_is_announced_once_to_those_it_concerns(world, take):
    await world.set_up("購読 茅ヶ崎市 強風 毎月1日", channel="C2")
    await world.set_up("購読 茅ヶ崎市 波浪 大雨 毎月1日", "監視 茅ヶ崎市")
    take(annexes.annex_csv("1-1"))
    take(BUNDLED["1420700"].read_text(encoding="utf-8").replace("2.5m", "２．５ｍ"))
    assert await world.tick(minutes=1) == []
    take(BUNDLED["1420700"].read_text(encoding="utf-8").replace("2.5m", "3.0m"))
    take(annexes.annex_csv("1-1", rows=[[annexes.HERE, 40, 27, 16, 10]], updated="令和8年7月1日"))
    (post,) = await world.tick(minutes=1)
    assert "波浪注意報  2.5 m → 3.0 m" in post
    assert "L3: 18〜21" in post
    assert (await world.tick(minutes=1), world.posts["C2"]) == ([], [])


async def test_a_season_turning_over_is_announced(world):
    world.clock.now = datetime(2026, 9, 30, 23, tzinfo=JST)
    await world.set_up("購読 村上市 強風 毎月15日")
    assert await world.tick(minutes=50) == []
    (post,) = await world.tick(minutes=10)
    assert "陸上 12 m/s（4〜9月） → 陸上 15 m/s（10〜3月・現在）" in post
    assert await world.tick(days=1) == []


async def test_a_warning_is_issued_raised_lowered_and_lifted(world):
    await world.set_up("watch 茅ヶ崎市 注意報以上")
    assert await world.poll(feed({}, at(0))) == []
    (issued,) = await world.poll(feed({"1420700": ["15 海上"]}, at(1)))
    assert "強風注意報（海上のみ） 発表\n" in issued
    assert "基準  海上 12 m/s\n  暴風警報の基準  海上 25 m/s\n  発表  架空気象台 9月26日（土）08:01" in issued
    assert await world.poll(feed({"1420700": ["15 海上 継続"]}, at(2))) == []
    steps = [["15"], ["05"], ["15 - 警報から注意報"], ["15 - 解除"], ["15 - 解除"]]
    posts = [titles(await world.poll(feed({"1420700": step}, at(minute)))) for minute, step in enumerate(steps, 3)]
    assert posts == [
        ["茅ヶ崎市 強風注意報 対象範囲の変更"],
        ["茅ヶ崎市 暴風警報 発表（強風注意報から引き上げ）"],
        ["茅ヶ崎市 強風注意報に切り替え（暴風警報から引き下げ）"],
        ["茅ヶ崎市 強風注意報 解除"],
        [],
    ]


async def test_the_default_floor_is_warnings_and_an_unknown_code_is_never_hidden(world):
    await world.set_up("監視 茅ヶ崎市")
    assert await world.poll(feed({"1420700": ["15", "14"]}, at(0))) == []
    assert titles(await world.poll(feed({"1420700": ["15", "98"]}, at(1)))) == [
        "茅ヶ崎市 不明な警報・注意報（コード 98） 発表"
    ]
    await world.set_up("監視 茅ヶ崎市 強風 注意報以上")
    assert titles(await world.poll()) == ["茅ヶ崎市 強風注意報 発表"]


async def test_one_event_is_one_post_a_channel_from_one_fetch_even_without_a_table(world):
    await world.set_up("監視 茅ヶ崎市", channel="C2")
    await world.set_up("監視 茅ヶ崎市 藤沢市", "監視 茅ヶ崎市 強風 注意報以上")
    (post,) = await world.poll(feed({"1420700": ["05", "03"], "1420500": ["05"]}))
    assert "藤沢市 暴風警報 発表中" in post
    assert (len(world.posts["C2"]), world.jma.count("/r8/")) == (1, 1)


@pytest.mark.parametrize(
    "content",
    [b"{", b"[]", feed({}, at(0)), feed({}, at(9), types=[55]), feed({}, at(9), codes=["1420500"])],
    ids=["broken", "empty", "older", "without the report", "without the area"],
)
async def test_a_bad_file_lifts_nothing_and_after_15_minutes_is_reported_once(content, world):
    await world.set_up("監視 茅ヶ崎市")
    assert len(await world.poll(feed({"1420700": ["05"]}, at(5)))) == 1
    assert await world.poll(content) == []
    assert "ありません" not in await world.type("now 茅ヶ崎市")
    assert await world.poll(minutes=12) == []
    assert titles(await world.poll(minutes=4)) == ["⚠ 気象庁の発表データを取得できていません"]
    assert await world.poll(minutes=30) == []
    assert titles(await world.poll(feed({"1420700": ["05"]}, at(10)))) == ["気象庁の発表データの取得が復旧しました"]


async def test_a_report_with_a_timestamp_already_seen_still_counts(world):
    await world.set_up("監視 茅ヶ崎市")
    await world.poll(feed({"1420700": ["05"]}, at(0)))
    assert titles(await world.poll(feed({"1420700": ["05", "03"]}, at(0)))) == ["茅ヶ崎市 レベル3大雨警報 発表"]


async def test_being_rate_limited_from_the_start_is_survived(world):
    await world.set_up("監視 茅ヶ崎市")
    world.jma.faults[FEED] = [429] * 3
    assert await world.poll(feed({"1420700": ["05"]})) == []
    assert len(await world.poll()) == 1


async def test_a_split_area_moves_its_subscriptions_and_says_so(world, take):
    await world.set_up("監視 横浜市", "購読 横浜市 茅ヶ崎市 毎月1日")
    take(json.dumps(area_list()))
    (post,) = await world.tick(minutes=1)
    assert "横浜市  → 横浜市北部・横浜市南部" in post
    assert (await world.type("一覧")).count("横浜市南部") == 2
    assert titles(await world.poll(feed({"1410002": ["05"]}, codes=["1410001", "1410002"]))) == [
        "横浜市南部 暴風警報 発表中"
    ]


async def test_a_warning_is_relayed_even_when_the_data_file_is_damaged(world, catalog):
    await world.set_up("監視 茅ヶ崎市")
    for file in catalog.database.directory.glob("criteria.sqlite3*"):
        file.unlink()
    catalog.database.path.write_bytes(b"rubbish" * 999)
    assert titles(await world.poll(feed({"1420700": ["03"]}))) == ["茅ヶ崎市 レベル3大雨警報 発表中"]


async def test_a_change_and_its_post_are_one_transaction(world, monkeypatch):
    await world.set_up("監視 茅ヶ崎市")

    def fail(*_):
        raise StoreError("made up")

    with monkeypatch.context() as patched:
        patched.setattr(outbox, "enqueue", fail)
        assert await world.poll(feed({"1420700": ["05"]})) == []
    assert len(await world.poll()) == 1


async def test_warnings_go_before_summaries_and_retry_after_is_respected(world):
    await world.set_up("購読 茅ヶ崎市 毎朝8時", "監視 茅ヶ崎市")
    world.faults["C1"] = [RetryLaterError(300)]
    assert await world.tick(days=1) == []
    assert await world.poll(feed({"1420700": ["05"]}), minutes=4) == []
    assert [title[:6] for title in titles(await world.tick(minutes=1))] == ["茅ヶ崎市 暴", "警報・注意報"]


async def test_a_slow_or_broken_channel_holds_up_no_other(world):
    for channel in ("slow", "broken", "C1"):
        await world.set_up("購読 茅ヶ崎市 毎朝8時", channel=channel)
    world.faults |= {"slow": [release := asyncio.Event()], "broken": [ConnectionError()]}
    world.clock.advance(days=1)
    await world.service.queue_summaries()
    await world.service.delivery.step()
    assert [len(world.posts[channel]) for channel in ("slow", "broken", "C1")] == [0, 0, 1]
    release.set()
    await world.deliver()
    assert [len(world.posts[channel]) for channel in ("slow", "broken")] == [1, 1]


async def test_an_archived_channel_is_paused_and_hears_the_present_on_resuming(world):
    await world.set_up("監視 茅ヶ崎市")
    world.faults["C1"] = [ChannelClosedError("is_archived")]
    assert await world.poll(feed({"1420700": ["05"]}, at(0))) == []
    assert "停止中です（is_archived）" in await world.type("list")
    assert await world.poll(feed({"1420700": ["03"]}, at(1))) == []
    await world.type("再開")
    assert titles(await world.poll()) == ["このチャンネルへの投稿を再開しました", "茅ヶ崎市 レベル3大雨警報 発表中"]


async def test_a_database_of_format_1_still_opens(tmp_path, catalog, clock, jma):
    with sqlite3.connect(tmp_path / "c.sqlite3") as connection:
        connection.executescript(
            (Path(__file__).parents[1] / "fixtures/channels-format-1.sql").read_text(encoding="utf-8")
        )
    world = World(database := ChannelDatabase(f"sqlite:///{tmp_path}/c.sqlite3"), catalog, clock, jma)
    await database.migrate()
    listed = await world.type("一覧")
    assert all(text in listed for text in ("強風 平日（祝日を除く） 7:30", "警報以上", "既定の場所  村上市"))
    assert titles(await world.tick(minutes=10)) == ["既定の場所を村上市（新潟県）にしました"]
    assert titles(await world.poll(feed({}, at(9)))) == ["茅ヶ崎市 暴風警報 解除"]
    await world.fetcher.close()
    database.close()
