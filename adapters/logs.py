"""Logging for an operator, with tokens and response URLs struck out of every line and traceback."""

import logging
import re
import sys
from collections.abc import Iterable

_SECRET_SHAPES = (
    r"x(?:ox[a-z]|app)-[\w-]+",
    r"https?://hooks\.slack[\w.-]*/\S+",
    r"(?<=response_url[\"']: [\"'])[^\"']+",
    r"wss?://\S*ticket=\S+",
    r"(?<=/)(?:webhooks|interactions)/\d+/[\w.-]+",
    r"(?<=://)[^/\s:@]+:[^/\s@]+(?=@)",
)
# At DEBUG these libraries log whole payloads.
_TALKATIVE = (
    "slack_bolt",
    "slack_sdk",
    "discord",
    "aiohttp",
    "alembic",
    "asyncio",
    "sqlalchemy",
    "pdfminer",
    "pdfplumber",
)


class RedactingFormatter(logging.Formatter):
    def __init__(self, secrets: Iterable[str]) -> None:
        super().__init__("%(asctime)s %(levelname)s %(name)s: %(message)s")
        self._secret = re.compile("|".join([*map(re.escape, secrets), *_SECRET_SHAPES]))

    def format(self, record: logging.LogRecord) -> str:
        return re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", "?", self._secret.sub("[redacted]", super().format(record)))


def start_logging(level: str, secrets: Iterable[str]) -> None:
    handler = logging.StreamHandler(sys.stderr)
    handler.setFormatter(RedactingFormatter(secrets))
    logging.basicConfig(level=level, handlers=[handler], force=True)
    for name in _TALKATIVE:
        logging.getLogger(name).setLevel(logging.ERROR if name.startswith("pdf") else logging.WARNING)
