"""Cut a team's note and mentions from a command, before anything in them is normalised or read."""

import re

from bot.questions.model import TeamWords
from criteria.text import printable

_NOTE = re.compile(r"(?:メモ|めも|ﾒﾓ|(?<![a-z])(?:note|memo))[ \u3000]?[:：]([^\n]*)", re.IGNORECASE)
# In angle brackets, a platform has encoded it. @here and its like may touch Japanese on either side.
_MENTION = re.compile(
    r"<[@!][^<>\n]+>|[@＠](?:here|channel|everyone)(?![a-z0-9._-])|(?<![^\s、,])[@＠][^\s、,<]+", re.IGNORECASE
)
_NAMED_MENTION = re.compile(r"<[@!][^<>|]+\|@?([^<>]+)>")


def split_team_words(text: str) -> tuple[TeamWords, str]:
    """The note runs to the end of its line. A mention inside it is part of it, and stays text."""
    if not any(sign in text for sign in ":：@＠<"):  # neither pattern can match, and both are slow
        return TeamWords(), text
    note = " ".join(printable(found).strip() for found in _NOTE.findall(text)).strip()
    note = _NAMED_MENTION.sub(r"@\1", note)  # as its writer saw it
    rest = _NOTE.sub(" ", text)
    mentions = (printable(found).replace("＠", "@", 1) for found in _MENTION.findall(rest))
    return TeamWords(note, tuple(dict.fromkeys(mentions))), _MENTION.sub(" ", rest)
