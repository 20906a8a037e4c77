"""Settings from the environment and `.env`, read once at the entry point."""

import io
import math
import os
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeVar

from criteria.errors import UnreadableDocumentError
from criteria.jma.urls import JMA_ORIGIN
from criteria.text import decode, excerpt, tidy

T = TypeVar("T")

_SWITCHES = dict.fromkeys(("1", "true", "yes", "on"), True) | dict.fromkeys(("0", "false", "no", "off"), False)
_OURS = ("CRITERIA_", "SLACK_", "DISCORD_")


class SettingsError(Exception):
    """A setting cannot be used. The message names it and says what it should be."""


# A plain dataclass: pydantic-settings would double the time to a first answer.
@dataclass(frozen=True)
class Settings:
    data_dir: Path
    database_url: str = field(repr=False)
    slack_bot_token: str = field(repr=False)
    slack_app_token: str = field(repr=False)
    slack_signing_secret: str = field(repr=False)
    discord_token: str = field(repr=False)
    slack_api_url: str
    slack_command: str
    discord_api_url: str
    discord_gateway_url: str
    host: str
    port: int
    offline: bool
    jma_url: str
    request_seconds: float
    poll_seconds: float
    commands_a_minute: int
    log_level: str
    unknown: tuple[str, ...]  # names in .env that look like ours and are not

    @property
    def secrets(self) -> list[str]:
        return [
            *filter(None, (self.slack_bot_token, self.slack_app_token, self.slack_signing_secret, self.discord_token))
        ]


def load_settings(environment: Mapping[str, str], env_file: Path = Path(".env")) -> Settings:
    """The environment wins over the file, and an empty value is no value."""
    from_file = _read_env_file(env_file) if env_file.is_file() else {}
    asked = set()

    def get(name: str, default: T, convert: Callable[[str], T], expected: str = "") -> T:
        asked.add(name)
        text = (environment.get(name, "").strip() or from_file.get(name, "")).strip().strip("\"'“”‘’")
        try:
            return convert(text) if text else default
        except (ValueError, KeyError):
            shown = "" if re.search("TOKEN|SECRET|URL", name) else f", not {excerpt(text)!r}"
            raise SettingsError(f"{name} must be {expected}{shown}") from None

    def token(name: str) -> str:
        return get(name, "", _matching(r"[!-~]+"), "one word of plain ASCII, as copied from the developer portal")

    def url(name: str, default: str) -> str:
        return get(
            name, default, _matching(r"(?:https?|wss?)://[\w.:@\[\]%-]+(?:/\S*)?"), "a URL such as https://example.org"
        )

    data_dir = (
        get("CRITERIA_DATA_DIR", None, _folder, "a path that this locale can write (try LANG=C.UTF-8)")
        or _default_data_dir()
    )
    return Settings(
        data_dir=data_dir,
        database_url=get("CRITERIA_DATABASE_URL", f"sqlite:///{data_dir / 'channels.sqlite3'}", str),
        slack_bot_token=token("SLACK_BOT_TOKEN"),
        slack_app_token=token("SLACK_APP_TOKEN"),
        slack_signing_secret=token("SLACK_SIGNING_SECRET"),
        discord_token=token("DISCORD_TOKEN"),
        slack_api_url=url("SLACK_API_URL", "https://slack.com/api/").rstrip("/") + "/",
        slack_command=get(
            "SLACK_COMMAND", "/criteria", _matching(r"/[\w-]{1,31}"), "a slash command such as /criteria"
        ),
        discord_api_url=url("DISCORD_API_URL", "").rstrip("/"),
        discord_gateway_url=url("DISCORD_GATEWAY_URL", ""),
        host=get("CRITERIA_HOST", "127.0.0.1", str),
        port=get("CRITERIA_PORT", 3000, lambda text: int(_within(0, 65535)(str(int(text)))), "a port number"),
        offline=get("CRITERIA_OFFLINE", False, lambda text: _SWITCHES[tidy(text).lower()], "1 or 0"),
        jma_url=url("CRITERIA_JMA_URL", JMA_ORIGIN).rstrip("/"),
        request_seconds=get("CRITERIA_REQUEST_SECONDS", 1.0, _within(0, 3600), "a number of seconds"),
        poll_seconds=get("CRITERIA_POLL_SECONDS", 10.0, _within(0.01, 600), "a number of seconds above 0, up to 600"),
        commands_a_minute=get(
            "CRITERIA_COMMANDS_PER_MINUTE",
            60,
            lambda text: int(_within(1, math.inf)(str(int(text)))),
            "a whole number above 0",
        ),
        log_level=get(
            "CRITERIA_LOG_LEVEL",
            "INFO",
            lambda text: _matching("DEBUG|INFO|WARNING|ERROR")(text.upper()),
            "DEBUG, INFO, WARNING or ERROR",
        ),
        unknown=tuple(name for name in from_file if name.startswith(_OURS) and name not in asked),
    )


def _matching(pattern: str) -> Callable[[str], str]:
    def check(text: str) -> str:
        if not re.fullmatch(pattern, text):
            raise ValueError(text)
        return text

    return check


def _within(low: float, high: float) -> Callable[[str], float]:
    def check(text: str) -> float:
        if not low <= float(text) <= high:
            raise ValueError(text)
        return float(text)

    return check


def _folder(text: str) -> Path:
    os.fsencode(text)  # raises now, and not at the first write
    return Path(text).expanduser().absolute()


def _default_data_dir() -> Path:
    from platformdirs import user_data_path

    return user_data_path("jma-criteria-bot", appauthor=False)


def _read_env_file(path: Path) -> dict[str, str]:
    from dotenv.parser import parse_stream

    try:
        text = decode(path.read_bytes()).replace("＝", "=").replace("\u3000", " ")
    except (OSError, UnreadableDocumentError) as error:
        raise SettingsError(f"cannot read {path}: {error}") from None
    values = {}
    for entry in parse_stream(io.StringIO(text)):
        # A line that is passed over could be CRITERIA_OFFLINE, so none is.
        if entry.error or (entry.key and entry.value is None):
            line = entry.original.line + len(entry.original.string) - len(entry.original.string.lstrip("\n"))
            raise SettingsError(f"{path}, line {line}: expected NAME=value, with any quotes closed")
        if entry.key:
            values[tidy(entry.key).upper()] = entry.value or ""
    return values
