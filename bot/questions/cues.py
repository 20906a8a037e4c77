"""What a text shows about its purpose. Each command says which of these mean it, and which it can use."""

from enum import Flag, auto
from typing import NamedTuple


class Cue(Flag):
    NONE = 0
    # What is named:
    NAMED = auto()  # the command itself, by one of its own words
    PLACE = auto()
    PLACES = auto()  # two or more
    REGION = auto()
    HAZARD = auto()
    ELEMENT = auto()  # plain 風 or 雪, which is weather rather than a warning's name
    QUANTITY = auto()  # 風速, 積雪
    TERM = auto()  # other words of the tables: 暫定基準
    TIER = auto()
    PAIR = auto()  # two hazards, tiers, zones or times
    EVERYTHING = auto()
    RELATED = auto()  # 雪に関係するもの
    # Conditions:
    VALUE = auto()
    ZONE = auto()
    EXCEPTION = auto()  # of a hazard or tier
    PLACE_EXCEPTION = auto()
    # Times:
    PRESENT = auto()
    TODAY = auto()
    AHEAD = auto()
    PAST = auto()
    FORMERLY = auto()  # 以前, 去年
    DATE = auto()  # a season, month or day of the calendar
    REPEAT = auto()  # 毎朝
    # What is asked:
    CRITERION = auto()  # 基準, 何メートルから
    HOW_MUCH = auto()
    MILLIMETRES = auto()
    IN_FORCE = auto()  # 出てる
    WAS_ISSUED = auto()  # 出た
    WILL = auto()  # 出る, which beside a near date is about that day's weather
    LIKELY = auto()  # 出そう
    LIFTED = auto()
    EXISTS = auto()  # ある
    EXCEEDS = auto()
    MEASURED = auto()  # 実況
    STATE = auto()  # 状況, どう
    DECISION = auto()  # 休校, 欠航
    SAFETY = auto()
    IF = auto()
    WHAT = auto()
    WHERE = auto()
    MEANING = auto()
    DIFFERENCE = auto()
    DEGREE = auto()  # 低い, 厳しい
    EXTREME = auto()  # 一番
    CHANGED = auto()
    DETAIL = auto()
    CONCEPT = auto()  # how criteria work, whatever the town
    GREETING = auto()  # and nothing else
    # Wishes:
    TELL = auto()
    NOTIFY = auto()
    WATCHING = auto()  # 監視, as against posts on a schedule
    STOP = auto()
    KEEP = auto()  # 残して, beside something that is to stop
    REGISTERED = auto()  # what a channel has set up


TIMES = Cue.PRESENT | Cue.TODAY | Cue.AHEAD | Cue.PAST | Cue.FORMERLY | Cue.DATE
PERIODS = Cue.TODAY | Cue.AHEAD | Cue.PAST | Cue.DATE  # where the days that are named lie
NARROWING = Cue.ZONE | Cue.EXCEPTION | Cue.PLACE_EXCEPTION
# These change what a question means, so a command that cannot use one asks instead of answering.
DECISIVE = TIMES | NARROWING | Cue.VALUE | Cue.REPEAT | Cue.NOTIFY | Cue.STOP | Cue.LIKELY | Cue.EXTREME | Cue.CHANGED
# So do these, where a channel would be changed: 「解除 された？」 must remove nothing.
ASKING = Cue.IN_FORCE | Cue.WAS_ISSUED | Cue.LIFTED | Cue.HOW_MUCH | Cue.WHAT | Cue.MEANING | Cue.MEASURED


class Sign(NamedTuple):
    """Cues that together mean a command. Where the signs of several commands fit, the strongest wins."""

    cues: Cue
    unless: Cue = Cue.NONE
    strength: int = 50  # that of a command's own word in mid-sentence

    def fits(self, shown: Cue) -> bool:
        return self.cues in shown and not self.unless & shown
