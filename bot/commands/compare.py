"""`compare`: a look-up that insists on several places."""

from dataclasses import replace

from bot.command import Needs
from bot.commands.look_up import LOOK_UP
from bot.questions.cues import Cue, Sign

COMPARE = replace(
    LOOK_UP,
    name="compare",
    japanese="比較",
    summary=("市区町村を並べて比べる", "Compare towns"),
    example=("茅ヶ崎市 村上市 強風", "chigasaki unzen gale"),
    syntax=LOOK_UP.syntax._replace(
        implied=False,
        lists_places=True,
        signs=(
            Sign(Cue.DIFFERENCE | Cue.PLACES, strength=35),
            Sign(Cue.DEGREE | Cue.PLACES, strength=35),
            Sign(Cue.DIFFERENCE | Cue.PLACE, unless=Cue.PAIR | Cue.VALUE | Cue.ZONE | Cue.HAZARD, strength=35),
            Sign(Cue.NAMED, unless=Cue.PAIR, strength=35),
        ),
    ),
    needs=Needs(fewest_areas=2),
)
