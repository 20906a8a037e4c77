"""Decoding and typographic clean-up, shared by everything that reads Japanese text."""

import codecs
import json
import re
import unicodedata
from typing import Any

from criteria.errors import UnreadableDocumentError

# NFKC would turn ① into a bare digit and ℃ into two characters.
_NORMALISABLE = re.compile(r"[^①-⑳℃]+")
_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufe00-\ufe0f\ufeff\U000e0100-\U000e01ef]")
# The last two groups are radicals that PDF fonts give in place of kanji, and that NFKC leaves alone.
_SAME_SIGN = str.maketrans("〜∼−‐‑–—―∗" "⻑⻄⻘⻯⻲⻤⻩⻨⺠⻝⻫⻭", "~~------*" "長西青竜亀鬼黄麦民食斉歯")  # fmt: skip
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
ENCODING_ADVICE = "save it as UTF-8, Shift-JIS (CP932) or UTF-16"


def tidy(text: str) -> str:
    """Fold widths, dashes and tildes, and drop invisible characters."""
    if text.isascii():
        return text
    if not unicodedata.is_normalized("NFKC", text):
        text = _NORMALISABLE.sub(lambda run: unicodedata.normalize("NFKC", run[0]), text)
    return _INVISIBLE.sub("", text).translate(_SAME_SIGN).replace("°C", "℃")


def squeeze(text: str) -> str:
    """Remove all white space, which means nothing inside a Japanese label."""
    return "".join(text.split())


def printable(text: str) -> str:
    """Replace control characters, so that quoted text cannot drive a terminal or break a line."""
    if text.isprintable():
        return text
    return "".join(char if char.isprintable() or char == "\u3000" else " " if char.isspace() else "�" for char in text)


def excerpt(text: str, length: int = 40) -> str:
    """Shorten text for quoting in a message."""
    return printable(text if len(text) <= length else text[: length - 1] + "…")


def detect_encoding(head: bytes) -> str:
    """Name the encoding of a file from its first bytes, which may end inside a character."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if head.startswith(mark):
            return encoding
    if b"\0" in head:
        # Tabs, commas and digits leave their zero byte on the same side of every pair.
        candidates = ["utf-16-le" if head[1::2].count(0) >= head[::2].count(0) else "utf-16-be"]
    else:
        # EUC-JP goes before CP932, which would accept it as half-width kana.
        candidates = ["utf-8", "euc_jp", "cp932"]
    for encoding in candidates:
        try:
            codecs.getincrementaldecoder(encoding)().decode(head)
        except UnicodeError:
            continue
        return encoding
    raise UnreadableDocumentError(f"not text in a known encoding; {ENCODING_ADVICE}")


def decode(content: bytes) -> str:
    """Decode a whole file, with its line ends as \\n."""
    encoding = detect_encoding(content)
    try:
        text = content.decode(encoding)
    except UnicodeError as error:
        raise UnreadableDocumentError(f"damaged or cut-off {encoding} text; {ENCODING_ADVICE}") from error
    return re.sub(r"\r+\n?", "\n", text)


def load_json(content: bytes) -> Any:
    try:
        return json.loads(decode(content))
    except (ValueError, RecursionError) as error:
        raise UnreadableDocumentError(f"broken or cut-off JSON ({error})") from error
