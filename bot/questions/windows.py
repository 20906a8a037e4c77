"""The hours in which an amount fell. 20 cm in two days must never be judged as if it fell in twelve hours."""

import re
from itertools import pairwise

from bot.questions.draft import Draft
from bot.questions.figures import Figure
from bot.questions.model import Doubt
from bot.questions.word import Token
from criteria.tables.model import Quantity

_AMOUNT = r"\d[\d.]* ?(?:cm|センチ|mm|ミリ|インチ|inch(?:es)?)"
_DAYS = (
    rf"(?<![\d月/.第])丸?(\d\d?)(?:日間|日(?=で|あたり|当たり|の?降雪|{_AMOUNT}))|丸?(?<![十月\d])一日(?![前後市])"
    r"|\b(?:in|over|within|during) (\d{1,2}) days?\b|\b(?:per|a) day\b"
)
_WEEKS = r"(?<!\d)(\d)週間(?![前後先])|\b(?:in|over|within) (?:a|(\d)) weeks?\b"
_NIGHTS = ("1晩", "overnight")
_HOURS_A_NIGHT = 12
_OPEN_ENDS = ("で", "から", "まで")
_USUAL_WINDOWS = ("6時間", "12時間", "24時間")


def in_hours(text: str) -> str:
    """Beside an amount of snow or rain, days and weeks are its window."""
    if not re.search(rf"{_AMOUNT}|(?:雪|snow).*\d ?(?:m|メートル|f)|\d ?(?:m|メートル)の雪", text):
        return text
    text = re.sub(_DAYS, lambda found: f" {24 * int(found[1] or found[2] or 1)}時間 ", text)
    text = re.sub(_WEEKS, lambda found: f" {7 * 24 * int(found[1] or found[2] or 1)}時間 ", text)
    text = re.sub(rf"({_AMOUNT}) ?(?:/h(?:r|our)?\b|(?:per|an) hour\b)", r"1時間 \1", text)
    return re.sub(rf"(?:毎時|(?<![^ 雪雨はが])時間)(?= ?{_AMOUNT})", "1時間", text)


def with_night_as_hours(tokens: list[Token], draft: Draft) -> list[Token]:
    """A night's amount. A channel's rule must name its own hours."""
    has_amount = any(token.figure and token.figure.unit in ("cm", "mm") for token in tokens)
    night = next((token for token in tokens if token.text in _NIGHTS), None)
    if not (night and has_amount) or draft.command.needs.channel or any(token.is_figure("hours") for token in tokens):
        return tokens
    draft.remarks.append(
        (
            f"「{night.text}」は{_HOURS_A_NIGHT}時間として比べています。",
            f"Took “{night.text}” for {_HOURS_A_NIGHT} hours.",
        )
    )
    hours = Token(night.text, figure=Figure("hours", night.text, _HOURS_A_NIGHT))
    return [hours if token is night else token for token in tokens]


def doubt_open_window(tokens: list[Token], draft: Draft) -> None:
    """「昨日から20cm」 gives a stretch of time, but not its length."""
    if not any(reading.quantity is Quantity.SNOWFALL and not reading.hours for reading in draft.readings):
        return
    for first, second in pairwise(tokens):
        if first.names_time and second.text.startswith(_OPEN_ENDS) and not second.text.startswith("です"):
            draft.doubts.append(Doubt(first.text + second.text, _USUAL_WINDOWS))
            return
