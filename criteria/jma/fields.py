"""Read the fields that JMA's JSON and XML files have in common.

The field readers raise ValueError, which a file's reader turns into doubt about one entry or about the whole.
"""

import json
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from datetime import datetime
from typing import Any

from criteria.dates import JST
from criteria.errors import UnreadableDocumentError
from criteria.text import decode, excerpt, printable, tidy

_DRILL_WORDS = ("訓練", "試験")
_FIELDS_THAT_MARK_DRILLS = ("status", "infotype", "title")
# A real headline may mention a 試験場, so in prose and names only these forms mark a drill.
_DRILL_IN_PROSE = re.compile(
    r"[【\[(（<*＊《][ *＊]*(?:訓練|試験)|(?:^|これは)(?:訓練|試験)(?:\W|$)"
    r"|(?:訓練|試験)(?:です|用|の?(?:報|情報|配信|電文|発表))"
)
_PROSE = ("text", "notice", "rivername")
_DEEPEST_MARK = 10
_YEARS = range(2000, 2200)


def load_json(content: bytes, what: str) -> Any:
    try:
        return json.loads(decode(content))
    except UnreadableDocumentError as error:
        raise UnreadableDocumentError(f"{what} is not text, or is cut off") from error
    except json.JSONDecodeError as error:
        raise UnreadableDocumentError(f"{what} is not JSON ({error.msg}: line {error.lineno})") from error
    except (ValueError, RecursionError) as error:
        raise UnreadableDocumentError(f"{what} is nested too deeply, or has an endless number") from error


@contextmanager
def refusing(what: str) -> Iterator[None]:
    """Refuse the whole file if a field that is read inside is odd."""
    try:
        yield
    except ValueError as error:
        raise UnreadableDocumentError(f"{what} is not in the known form: {error}") from error


def as_object(value: object, name: str) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise _odd(name, value, "an object")
    return value


def as_list(value: object, name: str) -> list[Any]:
    if not isinstance(value, list):
        raise _odd(name, value, "a list")
    return value


def as_text(value: object, name: str) -> str:
    """Text on one line, fit to show."""
    if not isinstance(value, str) or not value.strip():
        raise _odd(name, value, "text")
    return printable(" ".join(tidy(value).split()))


def optional_text(value: object) -> str:
    return as_text(value, "text") if isinstance(value, str) and value.strip() else ""


def as_code(value: object, name: str, digits: int) -> str:
    """A code with its leading zero, which it loses when it is written as a number."""
    text = str(value) if type(value) is int else optional_text(value)
    if not (text.isascii() and text.isdecimal() and len(text) in (digits - 1, digits)):
        raise _odd(name, value, f"a code of {digits} digits")
    return text.zfill(digits)


def as_number(value: object, name: str) -> float:
    """A plain decimal, written as a number or as text."""
    if isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e9:
        return float(value)
    text = optional_text(value)
    if not re.fullmatch(r"[+-]?[0-9]{1,9}(\.[0-9]+)?", text):
        raise _odd(name, value, "a number")
    return float(text)


def as_time(value: object, name: str) -> datetime:
    """An ISO time in Japan time. One without an offset is refused, because JMA writes both UTC and Japan time."""
    try:
        time = datetime.fromisoformat(as_text(value, name))
    except ValueError:
        raise _odd(name, value, "a time") from None
    if time.tzinfo is None or time.year not in _YEARS:
        raise _odd(name, value, "a time of this age with its offset")
    return time.astimezone(JST)


def says_drill(*texts: object) -> bool:
    return any(word in text for text in texts if isinstance(text, str) for word in _DRILL_WORDS)


def is_drill(entry: Mapping[str, object]) -> bool:
    """Whether a status, type or title marks a JSON entry as a drill or a test."""
    return says_drill(*(value for key, value in entry.items() if key.lower().endswith(_FIELDS_THAT_MARK_DRILLS)))


def holds_drill_mark(value: object, key: str = "", depth: int = _DEEPEST_MARK) -> bool:
    """Whether any field, at any depth, marks a warning as a drill or a test."""
    if isinstance(value, str):
        return says_drill(value) and (not key.lower().endswith(_PROSE) or bool(_DRILL_IN_PROSE.search(value.strip())))
    if isinstance(value, dict) and depth:
        return any(holds_drill_mark(inner, name, depth - 1) for name, inner in value.items())
    return isinstance(value, list) and depth > 0 and any(holds_drill_mark(inner, key, depth - 1) for inner in value)


def _odd(name: str, value: object, expected: str) -> ValueError:
    if value is None:
        return ValueError(f"{name} is missing")
    shown = type(value).__name__ if isinstance(value, list | dict) else excerpt(repr(value), 30)
    return ValueError(f"{name} is not {expected} ({shown})")
