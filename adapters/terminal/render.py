"""A reply as terminal text."""

from adapters.platform import heading_of
from bot.reply import TIER_MARKS, Reply
from criteria.text import printable

_BOLD, _DIM, _PLAIN = "\x1b[1m", "\x1b[2m", "\x1b[0m"


def render(reply: Reply, *, styled: bool = False) -> str:
    def line(text: str, style: str = "") -> str:
        return f"{style}{printable(text)}{_PLAIN}" if styled and style else printable(text)

    lines = [line(reply.title, _BOLD), *map(line, reply.lead)]
    for section in reply.sections:
        if section.heading:
            lines.append(line(heading_of(section)))
        for row in section.rows:
            words = (TIER_MARKS[row.tier] + " " if row.tier else "") + "  ".join(filter(None, (row.label, row.text)))
            lines.append(line(f"  {words}", _BOLD if row.strong else ""))
    lines += [line(f"  → {choice.label}: criteria {choice.command}") for choice in reply.choices]
    lines += map(line, reply.notes)
    lines += [line(text, _DIM) for text in (reply.source, *(f"{label} {url}" for label, url in reply.links)) if text]
    return "\n".join(lines)
