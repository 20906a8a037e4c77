from bot.channels.channel import MOST_RECENT, Person
from bot.channels.database import save_state

SOMEONE = Person("slack", "U1")


async def test_they_are_bounded_in_number_and_in_age(world):
    channels = world.bot.channels
    for number in range(10):
        await channels.remember_areas({SOMEONE: [str(number), "0"]}, 0)
    assert await channels.recall_areas(SOMEONE, 89 * 86400) == ["9", "0", "8", "7", "6", "5"][:MOST_RECENT]
    assert await channels.recall_areas(SOMEONE, 91 * 86400) == []
    assert await channels.recall_areas(Person("discord", "U1"), 0) == []


async def test_a_newer_format_is_neither_read_nor_overwritten(world):
    channels = world.bot.channels
    await channels.remember_areas({SOMEONE: ["1"]}, 0)
    await world.database.run(save_state, "recent:slack:U1", {"format": 2, "areas": ["made up"]})
    await channels.remember_areas({SOMEONE: ["2"]}, 0)
    assert await channels.recall_areas(SOMEONE, 0) == []
