"""Read a chart as JSON, and write it as a PNG."""

import sys

from pydantic import TypeAdapter

from bot.charts import Chart
from bot.drawing.figure import draw

sys.stdout.buffer.write(draw(TypeAdapter(Chart).validate_json(sys.stdin.buffer.read())))
