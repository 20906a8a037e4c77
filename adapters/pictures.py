"""The picture that goes with a reply in chat."""

import asyncio

from bot.charts import draw_chart
from bot.reply import Reply


async def picture_of(reply: Reply) -> bytes:
    """A PNG, or nothing."""
    return await asyncio.to_thread(draw_chart, reply) if reply.chart else reply.picture
