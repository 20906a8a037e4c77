"""Why a row is in doubt or a file was refused: by kind, and in words for people who ask in chat."""

from enum import StrEnum


class Fault(StrEnum):
    """The values are stored and exported, so they never change."""

    # Of one row.
    MISSING = "missing"
    GARBLED = "garbled"
    CUT_SHORT = "cut_short"
    NOT_UNDERSTOOD = "not_understood"
    EMPTY = "empty"
    CONTRADICTED = "contradicted"
    OUT_OF_ORDER = "out_of_order"
    PART_MISSING = "part_missing"
    FOOTNOTE_MISSING = "footnote_missing"
    # Of a whole file.
    AREA_UNCERTAIN = "area_uncertain"
    EDITION_UNCERTAIN = "edition_uncertain"
    SUPERSEDED = "superseded"
    PROVISIONAL = "provisional"
    STRUCTURE_LOST = "structure_lost"
    NO_TEXT = "no_text"
    DAMAGED = "damaged"
    OVER_LIMIT = "over_limit"
    UNREADABLE = "unreadable"

    @property
    def japanese(self) -> str:
        return _REASONS[self][0]

    @property
    def english(self) -> str:
        return _REASONS[self][1]


_REASONS = {
    Fault.MISSING: ("基準表にこの行が見つかりません", "the row was not found in the table"),
    Fault.GARBLED: ("文字が崩れています", "some characters are garbled"),
    Fault.CUT_SHORT: ("記載が途中で切れています", "the wording is cut short"),
    Fault.NOT_UNDERSTOOD: ("数値の書き方を確実には解釈できません", "its values cannot be read with certainty"),
    Fault.EMPTY: ("記載があるはずの欄が空です", "a cell that should be filled is empty"),
    Fault.CONTRADICTED: ("表の中の記載が食い違っています", "the table contradicts itself"),
    Fault.OUT_OF_ORDER: ("警報の値が注意報の値を下回っています", "the warning's value is below the advisory's"),
    Fault.PART_MISSING: ("区域・期間・指標の一部が欠けています", "a zone, season or index is missing"),
    Fault.FOOTNOTE_MISSING: ("この行に付いた注記を読み取れません", "its footnote is missing or damaged"),
    Fault.AREA_UNCERTAIN: ("どの市町村の表か確認できません", "it is not certain which area the table is for"),
    Fault.EDITION_UNCERTAIN: ("いつの版か確認できません", "it is not certain which edition this is"),
    Fault.SUPERSEDED: ("現在は使われていない古い版です", "this edition is no longer in force"),
    Fault.PROVISIONAL: ("通常の基準ではなく暫定基準の表です", "it holds provisional criteria"),
    Fault.STRUCTURE_LOST: ("表の行の並びを判別できません", "its rows cannot be told apart"),
    Fault.NO_TEXT: ("文字を取り出せないファイルです", "no text can be taken from the file"),
    Fault.DAMAGED: ("ファイルが壊れているか、開けません", "the file is damaged or locked"),
    Fault.OVER_LIMIT: ("ファイルが大きすぎるか、複雑すぎます", "the file is too large or too complex"),
    Fault.UNREADABLE: ("想定していない形式です", "its form is not one that can be read"),
}
