"""The words that a question may hold besides places."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from bot.command import AnyCommand
from bot.commands.table import COMMANDS
from bot.context import Phrase
from criteria.hazards import Hazard, Tier
from criteria.places.spelling import kana_key
from criteria.tables.model import Quantity


class Word(NamedTuple):
    """What a word means. One with no field set is a filler."""

    hazards: tuple[Hazard, ...] = ()
    others: tuple[Hazard, ...] = ()  # less likely meanings, to offer
    tier: Tier | None = None
    named_tiers: tuple[Tier, ...] = ()  # the tiers in which JMA uses this very word
    quantity: Quantity | None = None
    command: AnyCommand | None = None
    remark: Phrase | None = None
    gust: bool = False
    out_of_scope: bool = False


FILLER = Word()
_UPPER = (Tier.WARNING, Tier.EMERGENCY)
_SNOWY = (Hazard.SNOWSTORM, Hazard.AVALANCHE, Hazard.SNOWMELT, Hazard.SNOW_ACCRETION)
_FLOODS_ENDED = (
    "洪水警報・洪水注意報は2026年5月に廃止されました。指定河川は「氾濫」、ほかの川は「大雨」で発表されます。",
    "Flood warnings (洪水) ended in May 2026. Designated rivers now come under River Flood, others under Heavy Rain.",
)
_LANDSLIDE_ALERT = (
    "土砂災害警戒情報は、現在のレベル4土砂災害危険警報にあたります。",
    "The Landslide Alert (土砂災害警戒情報) is now the Level 4 Landslide Urgent Warning.",
)
_TYPHOON = (
    "台風そのものの警報はありません。暴風・波浪・高潮・大雨などの警報が発表されます。",
    "There is no typhoon warning as such. JMA warns of its wind, waves, storm surge and rain.",
)
_GUST = (
    "基準は10分間の平均風速で、瞬間風速ではありません。",
    "The criteria are 10-minute mean winds, not gusts.",
)


def _of(hazard: Hazard, *others: Hazard, quantity: Quantity | None = None) -> Word:
    return Word((hazard,), others, quantity=quantity)


# Spaces separate the words; an underscore is a space inside an English phrase.
_MEANINGS: tuple[tuple[str, Word], ...] = (
    ("強風 きょうふう kyofu kyoufuu", Word((Hazard.WIND,), named_tiers=(Tier.ADVISORY,))),
    ("暴風 防風 ぼうふう bofu boufuu", Word((Hazard.WIND,), named_tiers=_UPPER)),
    ("storm storms windstorm", Word((Hazard.WIND,), (Hazard.SNOWSTORM, Hazard.SURGE), named_tiers=_UPPER)),
    ("風 かぜ 大風 kaze gale gales wind winds windy strong_wind high_wind", _of(Hazard.WIND)),
    ("風速 平均風速 最大風速 ふうそく wind_speed windspeed mean_wind", _of(Hazard.WIND, quantity=Quantity.MEAN_WIND)),
    (
        "瞬間風速 最大瞬間風速 瞬間最大風速 瞬間 最大瞬間 突風 gust gusts gusting wind_gust wind_gusts",
        Word((Hazard.WIND,), quantity=Quantity.MEAN_WIND, gust=True, remark=_GUST),
    ),
    ("台風 たいふう typhoon", Word((Hazard.WIND,), (Hazard.WAVES, Hazard.SURGE, Hazard.RAIN), remark=_TYPHOON)),
    ("嵐 あらし 暴風雨", _of(Hazard.WIND, Hazard.RAIN, Hazard.WAVES)),
    ("風雪 ふうせつ fusetsu", Word((Hazard.SNOWSTORM,), named_tiers=(Tier.ADVISORY,))),
    ("暴風雪 防風雪 ぼうふうせつ bofusetsu", Word((Hazard.SNOWSTORM,), named_tiers=_UPPER)),
    ("吹雪 猛吹雪 地吹雪 ふぶき fubuki blizzard snowstorm snow_storm gale_and_snow", _of(Hazard.SNOWSTORM)),
    ("大雪 豪雪 おおゆき oyuki ooyuki heavy_snow", _of(Hazard.SNOW)),
    ("雪 ゆき yuki snow", _of(Hazard.SNOW, *_SNOWY)),
    ("降雪 降雪量 降雪の深さ こうせつ snowfall", _of(Hazard.SNOW, quantity=Quantity.SNOWFALL)),
    (
        "積雪 積雪量 積雪深 積雪の深さ せきせつ snow_depth",
        _of(Hazard.SNOW, Hazard.AVALANCHE, quantity=Quantity.SNOW_DEPTH),
    ),
    (
        "波浪 高波 大波 時化 うねり はろう たかなみ 波 なみ nami haro wave waves high_wave high_waves swell",
        _of(Hazard.WAVES),
    ),
    ("波高 有義波高 波の高さ wave_height significant_wave_height", _of(Hazard.WAVES, quantity=Quantity.WAVE_HEIGHT)),
    ("大雨 豪雨 浸水 おおあめ ごうう oame ooame heavy_rain 表面雨量指数 流域雨量指数", _of(Hazard.RAIN)),
    ("雨 あめ ame rain", _of(Hazard.RAIN, Hazard.LANDSLIDE, Hazard.FLOOD)),
    ("雨量 降水量 rainfall", _of(Hazard.RAIN, Hazard.LANDSLIDE, quantity=Quantity.RAINFALL)),
    ("洪水 こうずい kozui", Word((Hazard.FLOOD, Hazard.RAIN), remark=_FLOODS_ENDED)),
    ("flood floods flooding", Word((Hazard.FLOOD, Hazard.RAIN))),
    ("氾濫 はん濫 はんらん 河川 河川氾濫 増水 hanran river rivers river_flood", _of(Hazard.FLOOD, Hazard.RAIN)),
    (
        "土砂災害 土砂 土砂崩れ 土砂くずれ 崖崩れ がけ崩れ 崖くずれ がけくずれ 山崩れ 土石流 地すべり 地滑り "
        "土壌雨量指数 "
        "どしゃ どしゃさいがい どしゃくずれ dosha landslide landslides mudslide",
        _of(Hazard.LANDSLIDE),
    ),
    ("土砂災害警戒情報 landslide_alert", Word((Hazard.LANDSLIDE,), tier=Tier.URGENT, remark=_LANDSLIDE_ALERT)),
    ("高潮 潮位 たかしお takashio surge storm_surge tide high_tide", _of(Hazard.SURGE)),
    ("雷 落雷 雷雨 かみなり kaminari thunder thunderstorm thunderstorms lightning", _of(Hazard.THUNDER)),
    ("濃霧 霧 のうむ きり kiri fog foggy dense_fog", _of(Hazard.FOG)),
    ("視程 視界 visibility", _of(Hazard.FOG, quantity=Quantity.VISIBILITY)),
    ("乾燥 かんそう kanso dry dry_air dryness", _of(Hazard.DRY_AIR)),
    ("湿度 最小湿度 最低湿度 humidity minimum_humidity", _of(Hazard.DRY_AIR, quantity=Quantity.MIN_HUMIDITY)),
    ("実効湿度 effective_humidity", _of(Hazard.DRY_AIR, quantity=Quantity.EFFECTIVE_HUMIDITY)),
    ("低温 寒さ 寒い 冷え込み 寒波 ていおん teion cold low_temperature", _of(Hazard.COLD)),
    (
        "気温 最低気温 temperature minimum_temperature",
        _of(Hazard.COLD, Hazard.FROST, quantity=Quantity.MIN_TEMPERATURE),
    ),
    ("最高気温 maximum_temperature", _of(Hazard.COLD, quantity=Quantity.MAX_TEMPERATURE)),
    ("平均気温 日平均気温 mean_temperature", _of(Hazard.COLD, Hazard.SNOWMELT, quantity=Quantity.MEAN_TEMPERATURE)),
    ("凍結 氷 ice", _of(Hazard.COLD, Hazard.ICING, Hazard.FROST)),
    ("霜 遅霜 早霜 晩霜 しも shimo frost", _of(Hazard.FROST)),
    ("なだれ 雪崩 雪崩れ nadare avalanche avalanches", _of(Hazard.AVALANCHE)),
    ("融雪 雪解け 雪どけ ゆうせつ ゆきどけ snowmelt snow_melt thaw", _of(Hazard.SNOWMELT)),
    ("着氷 ちゃくひょう icing ice_accretion", _of(Hazard.ICING)),
    ("着雪 ちゃくせつ snow_accretion", _of(Hazard.SNOW_ACCRETION)),
    ("注意報 ちゅういほう chuiho advisory advisories", Word(tier=Tier.ADVISORY)),
    ("警報 けいほう keiho warning warnings", Word(tier=Tier.WARNING)),
    ("危険警報 きけんけいほう urgent urgent_warning danger_warning", Word(tier=Tier.URGENT)),
    ("特別警報 とくべつけいほう emergency emergency_warning special_warning", Word(tier=Tier.EMERGENCY)),
    (
        "地震 津波 噴火 火山 竜巻 熱中症 高温 猛暑 黄砂 花粉 記録的短時間大雨情報 線状降水帯 天気 天気予報 予報 "
        "earthquake tsunami tornado heat heatstroke volcano forecast",
        Word(out_of_scope=True),
    ),
    (
        "の は が を に で と や も へ か ね よ な ん だ って から まで では には での なら だと です ですか "
        "でしょうか ます ますか ください 下さい 教えて おしえて 教えてください 知りたい 調べて 見せて お願い "
        "お願いします おねがい して する したい くれ くれる ほしい 欲しい もらえますか いただけ いただけますか "
        "について "
        "における すみません こんにちは おはよう こんばんは ありがとう ございます 発表基準 基準値 きじゅん 発表 発令 "
        "される されます された 出る 出ます でる でます 出た 出す なる なります なったら ある あります 条件 数値 値 "
        "閾値 しきい値 目安 場合 とき 時 いくつ いくら どれ どの どこ どう どんな どっち どちら くらい ぐらい いつ "
        "何 なに なん 何メートル 何センチ 何ミリ 何度 メートル センチ ミリ 以上 以下 今日 今 いま 役所 役場 内 "
        "周辺 付近 気象庁 気象 全国 全部 すべて 全て 低い 高い 吹いたら 降ったら 超える 超えたら それぞれ "
        "および 及び レベル 秒速 時速 毎秒 陸上 海上 平地 山沿い 山地 そして what whats what's which when where how "
        "is are does do did will would the a an of in at for to on and or vs versus between with by from it its me "
        "my i you please tell show give about threshold thresholds criterion value values issue issued issues jma "
        "need needed much many high strong speed get reach reaches trigger triggers today all japan level levels can "
        "could hello hi thanks above up only over land sea m cm m/s be start starts",
        FILLER,
    ),
)


def _entries() -> Iterator[tuple[str, Word]]:
    for spellings, word in _MEANINGS:
        for spelling in spellings.split():
            yield kana_key(spelling), word
    for command in COMMANDS:
        for spelling in (*command.syntax.also.split(), command.name, command.japanese):
            yield kana_key(spelling), FILLER if command.syntax.implied else Word(command=command)


WORDS = dict(_entries())
_ROMANISED = (
    "kyofu kyoufuu bofu boufuu kaze fusetsu bofusetsu fubuki oyuki ooyuki yuki nami haro oame ooame ame kozui hanran "
    "dosha takashio kaminari kiri kanso teion shimo nadare chuiho keiho"
)
ROMANISED = frozenset(_ROMANISED.split())
# What an IME offers first for a hazard's reading.
_HOMOPHONES = {
    "感想": "乾燥",
    "農務": "濃霧",
    "反乱": "氾濫",
    "京風": "強風",
    "恐風": "強風",
    "低音": "低温",
    "刑法": "警報",
}
LONGEST_WORD = max(len(spelling) for spelling in WORDS if not spelling.isascii())


def word_for(text: str) -> Word | None:
    """Katakana is as good as hiragana, but not for a particle: クレーン does not end in ん."""
    return WORDS.get(text if len(text) == 1 else kana_key(text))


def is_distinctive(spelling: str) -> bool:
    """Whether a word can be cut out of running text without asking if it is part of a place's name."""
    if spelling.isascii() or spelling in ("平地", "山地", "海上", "大波", "高波", "火山", "原本"):
        return False
    return len(spelling) >= (5 if re.fullmatch("[ぁ-ゖー]+", spelling) else 2)


def _alternation(spellings: list[str]) -> str:
    return "|".join(map(re.escape, sorted(spellings, key=len, reverse=True)))


@cache
def distinctive_words() -> re.Pattern[str]:
    return re.compile(_alternation([spelling for spelling in WORDS if is_distinctive(spelling)]))


@cache
def english_phrases() -> re.Pattern[str]:
    phrases = _alternation([spelling for spelling in WORDS if "_" in spelling]).replace("_", "[ -]")
    return re.compile(f"(?<![a-z])(?:{phrases})(?![a-z])")


@cache
def _mendable() -> list[str]:
    return [spelling for spelling, word in WORDS.items() if word != FILLER and not word.out_of_scope]


def mend(text: str, *, lacks_hazard: bool) -> str | None:
    """The word that a slip of one character stands for, if they all mean the same."""
    from rapidfuzz import process
    from rapidfuzz.distance import OSA

    if text in _HOMOPHONES:
        return _HOMOPHONES[text]
    key = kana_key(text)
    shortest = 4 if key.isascii() or re.fullmatch("[ぁ-ゖー]+", key) else 2
    if len(key) < shortest:
        return None
    found = process.extract(key, _mendable(), scorer=OSA.distance, score_cutoff=1, limit=None)
    near = [spelling for spelling, _, _ in found if len(spelling) >= shortest]
    if len(key) == 2:  # half the word is wrong, which is evidence only where a hazard is wanted: 現場 is no 現在
        near = [spelling for spelling in near if lacks_hazard and WORDS[spelling].hazards and spelling[0] == key[0]]
    meanings = {(WORDS[spelling].hazards, WORDS[spelling].tier, WORDS[spelling].command) for spelling in near}
    return near[0] if len(meanings) == 1 else None
