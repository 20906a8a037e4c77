"""Write numbers as digits, however they were spelt: 十三, 1メートル半, 2点5, マイナス六度, fifteen."""

import re
from functools import cache

_DIGITS = "〇一二三四五六七八九"
_POWERS = {"十": 10, "百": 100, "千": 1000}
_ENGLISH_SMALL = (
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen "
    "eighteen nineteen"
)
_ENGLISH_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
_ENGLISH = {word: number for number, word in enumerate(_ENGLISH_SMALL.split())}
_ENGLISH |= {word: 10 * tens for tens, word in enumerate(_ENGLISH_TENS.split(), 2)}
_BEAUFORT = (0, 0.3, 1.6, 3.4, 5.5, 8.0, 10.8, 13.9, 17.2, 20.8, 24.5, 28.5, 32.7)  # where each force starts, in m/s
_KANJI = "[〇零一二三四五六七八九十百千]"
_SPOKEN = rf"{_KANJI}+(?:(?:点|てん|・|\.){_KANJI}+)?"
_UNIT = r"メートル|めーとる|メーター|センチ|せんち|ミリ|キロ|ノット|パーセント"
_UNIT += r"|インチ|フィート|米(?![原子沢])|つの|割|尺|寸|[%℃]|[ck]?m(?![a-z])|時間"
_MAY_HOLD_ONE = re.compile(rf"\d|{_KANJI}|[a-z] [a-z]|[何半晩]|氷点下|日[雨降]")


def _from_kanji(text: str) -> str:
    whole, *fraction = re.split(r"点|てん|・|\.", text.replace("零", "〇"))
    total = digits = 0
    for char in whole:
        if char in _POWERS:
            total, digits = total + (digits or 1) * _POWERS[char], 0
        else:
            digits = digits * 10 + _DIGITS.index(char)
    return ".".join([str(total + digits), *map(_digit_by_digit, fraction)])


def _digit_by_digit(text: str) -> str:
    return "".join(str(_DIGITS.index(char)) for char in text) if set(text) <= set(_DIGITS) else _from_kanji(text)


@cache
def _kanji_number() -> re.Pattern[str]:
    """Only beside a unit or a quantity, because towns are called 四日市, 九度山 and 三戸."""
    return re.compile(
        rf"{_SPOKEN}(?=(?:(?:~|から|、){_SPOKEN})? ?(?:{_UNIT}))"
        rf"|(?:(?<=風速|秒速|時速|波高|気温|湿度|視程|降雪|積雪|零下)|(?<=氷点下|風速 )|(?<=マイナス|メートル)|(?<=-))"
        rf"{_SPOKEN}(?![戸沢条宮島鷹下])"
        rf"|(?<![にうか])(?!一度){_SPOKEN}(?=度(?!山))"
        rf"|{_KANJI}+(?=月(?![町田])|日(?:[後前間でにのはかほ、 ]|$)|時(?:[半頃にかまのご ]|$))"
        rf"|(?<=月){_KANJI}+(?=日)|(?<=平成|令和){_KANJI}+(?=年)"
    )


@cache
def _english_number() -> re.Pattern[str]:
    word = "|".join(_ENGLISH)
    units = "met(?:er|re)|m/s|m\\b|cm|centi|inch|f[eo][eo]t|knot|degree|mph|km|percent|hour|day|below"
    return re.compile(rf"\b({word})(?:[ -]({word}))?(?: point ({word}))?(?=(?: and a half)? (?:{units}))")


def _from_english(found: re.Match[str]) -> str:
    whole = _ENGLISH[found[1]] + _ENGLISH.get(found[2], 0)
    return f"{whole}.{_ENGLISH[found[3]]}" if found[3] else str(whole)


@cache
def _respellings() -> list[tuple[re.Pattern[str], str]]:
    return [
        (re.compile(pattern), plain)
        for pattern, plain in (
            (r"何 ?(?:m/s|m(?![a-z]))", "何メートル"),
            (r"何 ?cm", "何センチ"),
            (r"何 ?mm", "何ミリ"),
            (r"何 ?℃", "何度"),
            (r"何 ?%", "何パーセント"),
            (r"(?<=\d)(?:点|てん|コンマ| point )(?=\d)", "."),
            (r"(?<![\d.,])(\d{1,2}),(\d)(?= ?(?:m|メートル|℃|度))", r"\1.\2"),
            (r"(?<![\d.])(\d+) ?(メートル|メーター|m|センチ|cm|度|℃|キロ)半(?!ば)", r"\1.5\2"),
            (r"(?<![\d.])(\d+) ?(メートル|メーター|m)(\d0)(?:センチ|cm|(?![\d.a-z時ミメ%℃度]))", r"\1.\3\2"),
            (r"(?<![\d.])(\d+)度(\d)分", r"\1.\2度"),
            (r"(?<![\d.])(\d+) and a half", r"\1.5"),
            (r"(?<![\d.])(\d)割(\d)分", r"\1\2%"),
            (r"(?<![\d.])(\d)割", r"\g<1>0%"),
            (r"(レベル|level )(\d)(?:[と・、,やか]| and | or )(\d)(?![\d.m])", r"\1\2 \1\3"),
            (r"(レベル|level )(\d)(?:~|-|から| to )(?:レベル)?5(?:まで)?", r"\1\2以上"),
            (r"(レベル|level )2(?:~|-|から| to )(?:レベル)?4(?:まで)?", r"\g<1>4以下"),
            (r"(レベル|level )(\d)(?:~|-|から| to )(\d)(?:まで)?", r"\1\2 \1\3"),
            (r"見通し[がは]? ?(?=[\d.]+ ?(?:k?m(?!/)|メートル|キロ))", "視程"),
            (r"(?:この|直近|過去|ここ|\b(?:the )?(?:last|past) )(?=\d{1,2} ?(?:時間|hours?))", " 実況 "),
            (r"(?:氷点下|零下)(?=(?:に|まで)(?:な[っるれ]|下が)|$| (?![\d何-]))", "0℃未満"),
            (r"(?<![\d月])1日の?(?=降?雨量|降水量)|(?<![\d本今明昨毎平])日(?=雨量|降水量)", "24時間"),
            (r"\b(?:on )?the (\d\d?)(?:st|nd|rd|th)\b(?! (?:of|floor|[a-z]+day))", r"\1日"),
            (r"(?:一|ひと)晩", "1晩"),
            (r"(?<!\d )(?<!degrees )(?<![℃c] )\bbelow (?:zero|freezing)\b(?! ?\d)", "below 0℃"),
            (r"(?<=\d)米", "メートル"),
            (r"(?<![\dルm度チロ])半(?=メートル)", "0.5"),
            (r"half a met(?:er|re)", "0.5m"),
            (r"\ba (foot|met(?:er|re))\b", r"1 \1"),
            (r"半日(?=で|に ?\d)", "12時間"),
            (r"(?<![\d月])1日(?=で|に ?\d|の?降雪)|\bin (?:a|1) day\b", "24時間"),
            (r"(?<![\d.])([23])日間?(?=で ?\d)", r"\1日間"),
            # A long vowel mark or a dash is a minus only where it follows no katakana word and no number.
            (r"(?:マイナス|まいなす|\bminus|\bnegative) ?(?=\d)|(?<![\dァ-ヶm℃度])[ー─━一▲△➖](?=\d)", "-"),
            (r"(?:氷点下|零下) ?-?(\d[\d.]*)(度|℃)?(?:~|から)(?=\d)", r"-\1℃~-"),
            (r"(?:氷点下|零下)の? ?-?(\d[\d.]*+)(?! ?[度℃])", r"-\1℃"),
            (r"(?:氷点下|零下)の? ?-?(?=\d)(?![\d.]+[度℃]以上)", "-"),
            (r"(?<![\d.])(\d[\d.]*) ?(?:degrees? |℃ ?|c )?below (?:zero|freezing)", r"-\1℃"),
            (r"(?<![\w/%℃] )(?<!\w)- (?=\d[\d.]* ?[℃度])|(?<=温 )- (?=\d)|(?<=温)- (?=\d)", "-"),
            (r"華氏 ?(-?[\d.]+)度?", r"\1°f"),
        )
    ]


def _from_beaufort(found: re.Match[str]) -> str:
    force = int(found[1])
    if force + 1 == len(_BEAUFORT):
        return f"風速{_BEAUFORT[force]}m/s以上"
    return f"風速{_BEAUFORT[force]}~{_BEAUFORT[force + 1] - 0.1:.1f}m/s"


def _from_neighbours(found: re.Match[str]) -> str:
    """14、5メートル is fourteen or fifteen."""
    tens, first, second = found.groups()
    return f"{tens}{first}~{tens}{second}" if int(second) == int(first) + 1 else found[0]


def _from_feet(found: re.Match[str]) -> str:
    return f"{12 * int(found[1]) + int(found[2])} inches"


def in_digits(text: str) -> str:
    if not _MAY_HOLD_ONE.search(text):
        return text
    text = text.replace("令和元年", "令和1年")
    if re.search(_KANJI, text):
        text = _kanji_number().sub(lambda found: _from_kanji(found[0]), text)
    if not _ENGLISH.keys().isdisjoint(re.findall("[a-z]+", text)):
        text = _english_number().sub(_from_english, text)
    if re.search(r"[何半]|[点零]下|晩|日[雨降]|\ba [fm]|in a day|below [zf]|(?<![\d+:])\d", text):
        text = re.sub(r"(?:風力(?:階級)?|\b(?:beaufort|force)) ?(1[0-2]|\d)(?![\d.m])", _from_beaufort, text)
        text = re.sub(r"(?<![\d.])(\d)(\d)、(\d)(?= ?(?:c?m|メートル|センチ|度|℃))", _from_neighbours, text)
        text = re.sub(r"(?<![\d.])(\d+) ?(?:ft|feet|foot) (\d+) ?(?:inch(?:es)?|in\b(?! \w))", _from_feet, text)
        for pattern, plain in _respellings():
            text = pattern.sub(plain, text)
    return text
