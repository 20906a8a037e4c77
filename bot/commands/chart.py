"""`chart`: a look-up with a picture. Beside another command, it adds the picture to that."""

from dataclasses import replace

from bot.commands.look_up import LOOK_UP
from bot.questions.cues import Cue, Sign

CHART = replace(
    LOOK_UP,
    name="chart",
    japanese="グラフ",
    summary=("比較や順位を画像で", "Draw a comparison or ranking"),
    example=("茅ヶ崎市 雲仙市 強風", "rank storm"),
    syntax=LOOK_UP.syntax._replace(
        also="graph plot 図に 図で 図示 絵で チャート 棒グラフ 可視化 画像で",
        implied=False,
        draws=True,
        signs=(Sign(Cue.NAMED, strength=10),),
    ),
)
