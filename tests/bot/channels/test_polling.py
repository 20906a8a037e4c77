import pytest

from tests.support.channels import FEED, NATIONWIDE, UPDATE_TIME, at, titles
from tests.support.jma import feed, update_time


async def requests_by_round(world, rounds, change=lambda number: None):
    counts = []
    for number in range(rounds):
        change(number)
        before = len(world.jma.requests)
        await world.poll(deliver=False)
        counts.append(len(world.jma.requests) - before)
    return counts


@pytest.fixture
async def two_offices(world):
    await world.set_up("監視 茅ヶ崎市 荒川区")
    world.jma.files |= {UPDATE_TIME: update_time(world.clock()), NATIONWIDE: feed({}, codes=["1420700", "1311800"])}
    return world


async def test_a_quiet_country_costs_the_time_file_and_now_and_then_the_warnings(two_offices):
    await requests_by_round(two_offices, 13)
    assert [two_offices.jma.count(path) for path in (NATIONWIDE, UPDATE_TIME, FEED)] == [3, 11, 0]


@pytest.mark.parametrize("every", [1, 2, 3, 7, None])
async def test_no_minute_has_over_13_requests_however_the_time_moves(every, two_offices):
    world = two_offices

    def move(number):
        if not every:
            world.jma.files.pop(UPDATE_TIME, None)
        elif number % every == 0:
            world.jma.files[UPDATE_TIME] = update_time(world.clock())

    await world.poll()
    counts = await requests_by_round(world, 24, move)
    assert max(sum(counts[start : start + 6]) for start in range(len(counts))) <= 13


async def test_the_time_file_may_run_ahead_of_the_warnings(two_offices):
    world = two_offices
    await world.poll()
    world.jma.files[UPDATE_TIME] = update_time(world.clock())
    assert await world.poll() == await world.poll() == []
    world.jma.files[NATIONWIDE] = feed({"1311800": ["05"]}, at(1), codes=["1420700", "1311800"])
    assert titles(await world.poll()) == ["荒川区 暴風警報 発表"]


async def test_without_the_nationwide_file_each_offices_own_is_read(two_offices):
    del two_offices.jma.files[NATIONWIDE]
    assert titles(await two_offices.poll(feed({"1420700": ["05"]}))) == ["茅ヶ崎市 暴風警報 発表中"]
