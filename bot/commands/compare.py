"""`compare`: a look-up that insists on several places."""

from dataclasses import replace

from bot.command import Needs, Syntax
from bot.commands.look_up import LOOK_UP

COMPARE = replace(
    LOOK_UP,
    name="compare",
    japanese="比較",
    summary=("市区町村を並べて比べる", "Compare towns"),
    example=("茅ヶ崎市 村上市 強風", "chigasaki unzen gale"),
    syntax=Syntax(also="比べる 比べて くらべて 違い comparison difference", lists_places=True),
    needs=Needs(fewest_areas=2),
)
