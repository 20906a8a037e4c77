import pytest

from bot.channels.poster import NotSentError
from criteria.weather import paths
from tests.support.channels import World, at, titles
from tests.support.jma import feed

WIND = "【チームの基準】茅ヶ崎市 平均風速 10 m/s以上"
PASSED, CLEAR = f"{WIND}になりました", f"{WIND}ではない状態が30分続きました"
FAULTY = [None, 5]


async def with_limit(world, text="風速10m以上 @here メモ:クレーン停止"):
    world.observe()
    await world.set_up(f"watch 茅ヶ崎市 {text}")
    assert await world.poll() == []


async def test_the_confirmation_names_the_station_and_says_whose_limit_it_is(world):
    world.observe()
    reply = await world.type("watch 茅ヶ崎市 風速10m以上")
    assert "7.2 m/s（浜風・4 km、12:00観測）" in reply
    assert "気象庁の警報・注意報ではありません。現場の計器の代わりにはなりません。" in reply
    assert "#2" not in await world.type("list")  # JMA's wind warnings were not asked for


async def test_one_post_on_passing_none_while_it_hovers_and_one_when_it_has_been_clear(world):
    await with_limit(world)
    assert await world.next_reading(wind=9.9) == []
    (passed,) = await world.next_reading(wind=10.0)
    assert titles([passed]) == [PASSED]
    assert "「クレーン停止」" in passed
    assert "10.0 m/s　7月1日（水）12:20" in passed
    assert "浜風（4 km）" in passed
    assert world.pinged() == ["@here"]
    for value in (12, 9, 9, 9, 10, 9, 9, 9):
        assert await world.next_reading(wind=value) == []
    assert titles(await world.next_reading(wind=9)) == [CLEAR]
    assert world.pinged() == []
    assert titles(await world.next_reading(wind=11)) == [PASSED]


@pytest.mark.parametrize(
    ("text", "element", "short", "enough"),
    [
        ("風速10m超", "wind", 10, 10.1),
        ("風速36km/h以上", "wind", 9.9, 10),
        ("気温35度以上", "temp", 34.9, 35),
        ("気温-5度以下", "temp", -4.9, -5),
        ("気温0℃未満", "temp", 0, -0.1),
        ("雨量30mm以上", "precipitation1h", 29.5, 30),
        ("24時間雨量100ミリ以上", "precipitation24h", 99.5, 100),
    ],
)
async def test_a_limit_is_passed_at_its_own_value_and_side(world, text, element, short, enough):
    await with_limit(world, text)
    assert await world.next_reading(**{element: short}) == []
    (post,) = await world.next_reading(**{element: enough})
    assert "基準に該当しています" in post


async def test_snow_comes_on_the_hour_and_is_not_silent_in_between(world):
    await with_limit(world, "6時間降雪5cm以上")
    for _ in range(5):
        assert await world.next_reading() == []
    (post,) = await world.next_reading(snow6h=5)
    assert "6時間降雪量 5 cm以上になりました" in post


async def test_a_limit_that_is_already_passed_says_so_without_a_ping(world):
    world.observe(wind=14)
    await world.set_up("watch 茅ヶ崎市 風速10m以上 @here")
    (post,) = await world.poll()
    assert "14.0 m/s" in post
    assert world.pinged() == []


async def test_a_faulty_gauge_is_told_once_and_is_never_taken_for_calm(world):
    await with_limit(world)
    await world.next_reading(wind=15)
    posts = [post for _ in range(6) for post in await world.next_reading(wind=FAULTY)]
    assert len(posts) == 1
    assert "観測値が届かず" in posts[0]
    (back,) = await world.next_reading(wind=3)
    assert titles([back]) != [CLEAR]
    assert "3.0 m/s" in back


async def test_a_site_that_is_down_is_told_as_silence(world):
    await with_limit(world)
    del world.jma.files[paths.LATEST_TIME]
    (post,) = await world.poll_for(45)
    assert "観測値が届かず" in post


async def test_one_fetch_serves_every_rule_and_nothing_is_polled_without_one(world):
    def asked():
        found = [path for path, *_ in world.jma.requests if "amedas" in path]
        world.jma.requests.clear()
        return found

    await with_limit(world)
    await world.set_up("watch 茅ヶ崎市 雨量30mm以上", "watch 茅ヶ崎市 気温35度以上", channel="C2")
    asked()
    await world.poll()
    assert [path.lstrip("/") for path in asked()] == [paths.LATEST_TIME.lstrip("/")]
    await world.type("unsubscribe all")
    await world.type("unsubscribe all", channel="C2")
    await world.poll()
    assert asked() == []


async def test_a_restart_and_a_second_process_repeat_nothing(world):
    await with_limit(world)
    other = World(world.database, world.bot.catalog, world.clock, world.jma)
    assert titles(await world.next_reading(wind=11)) == [PASSED]
    assert await other.next_reading(wind=12) == []
    assert await world.poll() == []
    await other.fetcher.close()


async def test_a_post_that_waited_says_so_and_shows_the_present_state(world):
    await with_limit(world)
    world.faults["C1"] = [NotSentError("away")] * 500
    for value in (11, 5, 5, 5, 5):
        assert await world.next_reading(wind=value) == []
    world.faults.clear()
    (late,) = await world.poll_for(1)
    assert "遅れて通知" in late
    assert "基準に該当していません" in late
    assert world.pinged() == []


@pytest.mark.parametrize("text", ["瞬間風速20m以上", "波3m以上", "海上 風速10m以上", "10m"])
async def test_what_no_station_measures_is_refused(world, text):
    world.observe()
    assert "登録しました" not in await world.type(f"watch 茅ヶ崎市 {text}")
    assert "#1" not in await world.type("list")


async def test_a_limit_is_refused_while_no_station_can_be_named(world):
    assert "登録しました" not in await world.type("watch 茅ヶ崎市 風速10m以上")


async def test_one_limit_is_removed_by_its_value(world):
    await with_limit(world)
    await world.set_up("watch 茅ヶ崎市 風速15m以上", "watch 茅ヶ崎市 暴風警報")
    await world.type("unsubscribe 茅ヶ崎市 風速10m以上")
    left = await world.type("list")
    assert ("10 m/s" in left, "15 m/s" in left, "暴風警報" in left) == (False, True, True)


async def test_a_wish_in_a_sentence_sets_the_limit_with_one_click(world):
    world.observe()
    command = (await world.type("茅ヶ崎で風速10m超えたら教えて")).rpartition("criteria ")[2]
    await world.set_up(command)
    listed = await world.type("list")
    assert "#1 チームの基準  茅ヶ崎市（神奈川県） 平均風速 10 m/s超" in listed
    assert "#2" not in listed


async def test_the_gravest_limit_leads_and_its_clearing_names_the_one_that_still_holds(world):
    await with_limit(world)
    await world.set_up("watch 茅ヶ崎市 風速15m以上 メモ:全作業中止")
    (both,) = await world.next_reading(wind=17)
    assert titles([both]) == ["【チームの基準】茅ヶ崎市 平均風速 15 m/s以上になりました ほか1件"]
    assert both.index("全作業中止") < both.index("クレーン停止")
    (clear,) = [post for _ in range(4) for post in await world.next_reading(wind=12)]
    assert titles([clear])[0].endswith("（茅ヶ崎市 平均風速 10 m/s以上は継続中）")
    assert (await world.type("list")).count("基準に該当しています") == 1


async def test_a_limit_and_a_warning_at_once_are_two_posts_and_neither_is_late(world):
    await with_limit(world)
    await world.set_up("watch 茅ヶ崎市")
    await world.poll(feed({}))
    await world.next_reading()
    for _ in range(11):
        world.clock.advance(seconds=40)
        await world.poll()
    world.observe(wind=26)
    assert titles(await world.poll(feed({"1420700": ["05"]}, at(1)))) == ["茅ヶ崎市 暴風警報 発表", PASSED]


@pytest.mark.parametrize("world", ["sqlite"], indirect=True)
async def test_a_slow_map_is_waited_for_and_a_future_time_is_no_silence(world):
    await with_limit(world)
    world.jma.files[paths.LATEST_TIME] = b"2026-08-01T12:00:00+09:00"
    assert await world.poll() == []
    assert await world.poll_to_next_map() == []
    world.observe(wind=20)
    world.jma.delays["/map/"] = 2
    assert titles(await world.poll()) == [PASSED]


async def test_a_station_has_one_name_in_english(world):
    world.observe()
    assert "Station4 浜風" in await world.type("watch chigasaki wind speed 10 m/s or more")
    assert "Station4 浜風" in await world.type("list")
