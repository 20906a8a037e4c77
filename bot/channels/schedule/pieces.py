"""The words that schedules are made of. Text is tidy and in lower case."""

import re
from collections.abc import Iterator
from enum import Enum
from functools import cache
from typing import NamedTuple

WEEKDAYS = "日月火水木金土"  # numbered as in cron
ENGLISH_WEEKDAYS = ("sun", "mon", "tue", "wed", "thu", "fri", "sat")
ENGLISH_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
ENGLISH_ORDINALS = ("first", "second", "third", "fourth", "fifth")
_KANJI_DIGITS = str.maketrans("〇零一二三四五六七八九", "00123456789")
_SPELT = ("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve")
_NUMBER_WORDS = {word: number for number, word in enumerate(_SPELT, 1)}
_NUMBER_WORDS |= {"once": 1, "twice": 2, "quarter": 15, "twenty": 20, "half": 30, "半": 30}

_KANJI_NUMBER = "[〇零一二三四五六七八九十]"
NUMBER = rf"(?:(?<!\d)\d{{1,2}}(?!\d)|(?<!{_KANJI_NUMBER}){_KANJI_NUMBER}{{1,3}})"
_COUNT = rf"(?:\d{{1,3}}|{'|'.join(_SPELT)})"
_MERIDIEM = r"[ap]\.?m\b\.?"
_PERIOD = "午前中?|午後|早朝|朝(?!日(?!曜))|お?昼|夕方?|深夜|夜中|夜間?|晩"
_UNIT = r"(?:[cmk]?m(?![a-z])|kt|knot|mph|inch|f[et]|メートル|センチ|ミリ|ノット|[℃°度%]|以[上下]|未満|超)"
# Python's \b sees no boundary between a Latin letter and kana, so patterns write ‹ and › around English words.
_WORD_EDGES = {"‹": "(?<![a-z])(?:", "›": ")(?![a-z])", r"\b": "(?![a-z])"}


class Kind(Enum):
    """Each kind of piece, with its pattern. Of two that match at one place, the earlier wins."""

    # Codes, addresses, levels and measurements hold numbers that are no times.
    FOREIGN = (
        r"jma:[\d+]+|〒 ?[\d-]+|(?<!\d)\d{3}-\d{4}|\d{5,}|\d+(?:-\d+){2,}|\d+\.\d{3,}|\d{2,3}\.\d+, ?\d{2,3}\.\d+"
        rf"|(?:レベル|‹level|lv\.?›|風速|波高|[降積]雪量?|雨量|気温|湿度|視程) ?-?[\d.]+|(?<!\S)-\d+|[\d.]+ ?{_UNIT}"
        rf"|{NUMBER}時間の?(?:で|[降積]雪|雨量)"
    )
    UNSUPPORTED = (
        rf"隔[週日月年]|{NUMBER}(?:日|週間?|[かヶケカ]月)(?:おき|置き|ごと|毎|に{NUMBER}[回度])|[週月]に?{NUMBER}[回度]"
        rf"|第{NUMBER}週目?|{NUMBER}週目|[上中下]旬|[偶奇]数[週日月]|年末年始|[祝休]前日|(?:休み|連休|週)明け|毎[分秒]"
        rf"|{NUMBER}月(?:末日?まで|いっぱい)"
        r"|(?:[今明本]日|あした|[今来][週月])(?:から|まで|だけ|のみ)|(?<![\d/])\d\d?/\d\d?(?![\d/])"
        rf"|‹every (?:other(?: [a-z]+)?|minute|{_COUNT} (?:day|week|month)s)›"
        r"|半日(?:おき|置き|ごと|毎)|朝(?:イチ|一番?(?![時宮関戸]))|[始終]業[前後時]|たまに|時々|ときどき"
        r"|‹bi-?(?:weekly|monthly)|fortnight(?:ly)?|utc|gmt›"
    )
    INTERVAL = (
        rf"(?:(?:{NUMBER}時間(?:半|{NUMBER}分)?|(?:\d{{3}}|{NUMBER})分間?|\d\d?h) ?"
        rf"(?:おき|置き|ごと|毎(?![日朝週月晩夕])|間隔|に[1一][回度]))|毎{NUMBER}時間|毎正?時間?"
        rf"|‹hourly|(?:every|each|once an) (?:half(?: an)?[ -]|{_COUNT} ?)?(?:hours?|hrs?|h|min(?:ute)?s?)›"
    )
    DURATION = rf"[\d.]*{NUMBER}時間|‹\d+ ?(?:hours?|hrs?)›"
    TIMES_A_DAY = rf"(?:[1一]日に?|日に)?{NUMBER}回|毎?朝[夕晩]|‹(?:once|twice|{_COUNT} times)(?: (?:a|per) day)?›"
    ORDINAL = (
        rf"第{NUMBER}(?:[,、・と]{NUMBER}(?![:時]))*|最終(?!日(?!曜))|(?:最初|最後)の"
        rf"|‹\d\d?(?:st|nd|rd|th)|{'|'.join(ENGLISH_ORDINALS)}|last(?! day| of)›"
    )
    TIME = (
        rf"(?:‹(?:a )?(?P<offset>quarter|half|twenty|{_COUNT}(?= ?min| past| after)|five|ten|5|10|20|25)"
        rf"(?: ?min(?:ute)?s?)? (?P<side>past|after|to|before)› (?=(?:1[0-2]|0?\d)(?!\d)|[a-z]))?"
        rf"(?:(?P<leading>(?<![a-z])[ap]\.?m\.?) ?)?"
        rf"(?:(?P<named>正午|‹noon|midday|midnight›)"
        rf"|(?P<hour>{NUMBER}) ?時(?![間的]|停止)(?: ?(?P<minutes>半(?![田島])|{NUMBER}(?= ?分)|(?<=時)\d\d(?![\d:時]))"
        rf"(?: ?分)?(?P<shift>前(?!橋)|過ぎ|すぎ)?)?"
        rf"|(?P<clock>(?<![\d:])\d\d?[:.h]\d\d)(?::00)?(?![\d:])[分時]?"
        rf"|(?P<digits>(?<![\d:])\d{{1,4}})(?![\d:]|分|[日月](?![曜祝火水木金]))時?"
        rf"|‹(?P<spelt>{'|'.join(_SPELT)})›)"
        rf"(?: ?o'?clock)?(?(leading)|(?: ?(?P<trailing>{_MERIDIEM})(?!\d))?)"
    )
    MINUTES = rf"{NUMBER}分|(?<!\d):\d\d"
    MONTH_START = r"毎?月初(?:め|日)?|毎?月[始は]じ?め|毎?月頭|(?<=毎月)初[め日]?|‹(?:start|beginning) of›"
    MONTH_END = r"毎?月末日?|末日|最終日|‹last day|last of|end of|month[ -]end›"
    MONTH = (
        rf"{NUMBER}月(?!曜)|‹jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?"
        r"|sep(?:t|tember)?|oct(?:ober)?|(?:nov|dec)(?:ember)?›"
    )
    DATE = rf"{NUMBER}日(?!曜)|ついたち|‹day \d\d?(?![\d:]| ?[ap]m)›"
    DAILY = r"毎日(?!曜)|まいにち|‹daily|(?:every|each) ?day›"
    EVERY_PERIOD = r"毎(?:朝|昼|夕方?|晩|夜)|まいあさ|‹(?:every|each) (?:morning|afternoon|evening|night)|nightly›"
    PERIOD = rf"{_PERIOD}|‹(?:morning|afternoon|evening|night)s?›"
    WEEKLY = r"毎週(?!末)|‹weekly|(?:every|each) week›"
    MONTHLY = r"毎月(?!曜)|‹monthly|(?:every|each|the) month›"
    YEARLY = r"毎年|‹yearly|annually|(?:every|each) year›"
    WORKDAYS = r"平日|営業日|ウィークデ[ーイ]|‹(?:week ?|work ?|working |business )days?›"
    WEEKEND = r"週末|‹weekends?›"
    DAYS_OFF = "休日"
    HOLIDAYS = r"祝祭?日|祭日|祝|‹(?:public |national )?holidays?›"
    WEEKDAY = rf"[{WEEKDAYS}]+(?:曜日?|よう日)?|‹(?:sun|mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?)(?:days?)?›\.?"
    EXCEPTED = r"以外|[をは]?(?:除|のぞ)(?:く|き|いて|いた)|[をは]?除外|抜き|は?(?:お?休み|なし|無し|不要|いらない)"
    INCLUDED = r"[をも]?含(?:む|めて|め|み)|も"
    EXCEPT = r"‹except(?: for)?|excluding|excl\.?|but not|but|not|no|skip(?:ping)?|without|other than›"
    INCLUDING = r"‹including|incl\.?|even›"
    VAGUE = r"(?<=[時半])(?:前後|前(?!橋)|過ぎ|すぎ|台)|以[降前]|‹before|after›"
    TO = r"から|[~ー-]|‹to|through|thru|until|till›"
    UNTIL = "まで|迄"
    FROM = r"‹from|between|starting›"
    OPENER = r"毎|[(]|‹at|on|in|of|the|every|each|around|day›"
    CLOSER = r"ごろ|頃|ちょうど|のみ|だけ|ごと|の間|[のにはで)]|‹only|sharp|jst›"
    JOINER = r"[,、・/&+とや]|および|及び|‹and›"


class Piece(NamedTuple):
    kind: Kind
    found: re.Match[str]
    gap: str = ""  # the spaces, particles and brackets since the last piece that means something
    through: "Piece | None" = None  # the other end, if this begins a range

    @property
    def text(self) -> str:
        return self.found[0]


@cache
def _pattern() -> re.Pattern[str]:
    pattern = "|".join(f"(?P<{kind.name}>{kind.value})" for kind in Kind)
    for mark, edge in _WORD_EDGES.items():
        pattern = pattern.replace(mark, edge)
    return re.compile(pattern)


def find_pieces(text: str) -> Iterator[Piece]:
    """Whatever looks like a piece. 水 is found in 水戸 too; `splitting` decides which ones count."""
    for found in _pattern().finditer(text):
        assert found.lastgroup
        yield Piece(Kind[found.lastgroup], found)


def number_of(text: str) -> int:
    """A number in digits, kanji or English."""
    if text in _NUMBER_WORDS:
        return _NUMBER_WORDS[text]
    tens, has_ten, ones = text.translate(_KANJI_DIGITS).rpartition("十")
    return int(tens.replace("十", "0") or 1) * 10 + int(ones or 0) if has_ten else int(ones)


def numbers_in(text: str) -> list[int]:
    words = re.findall(rf"\d+|{_KANJI_NUMBER}+|[a-z]+", text)
    return [number_of(word) for word in words if not word.isascii() or word.isdigit() or word in _NUMBER_WORDS]


def weekdays_in(text: str) -> list[int]:
    if text.isascii():
        return [ENGLISH_WEEKDAYS.index(text[:3])]
    return [WEEKDAYS.index(day) for day in re.sub("曜日?|よう日", "", text)]
