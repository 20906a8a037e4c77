"""A reply as Discord embeds: one for each section, in its tier's colour."""

import re

import discord

from adapters.platform import clip, fitted, heading_of, label_of, pack
from bot.reply import TIER_COLOURS, Reply, Section

# Sizes are before escaping, which can double them.
_SECTION_SIZE, _SMALL_PRINT_SIZE = 1500, 1900
_MESSAGE_SIZE, _EMBEDS = 6000, 10
_TITLE_ROOM, _CREDIT_ROOM = 260, 600
_MARKUP = re.compile(r"[\\*_~|`<>\[\]#]|^\s*-|(?<=\d)\.(?= )|(?<=http):|(?<=https):", re.MULTILINE)


def escape(text: str) -> str:
    return discord.utils.escape_mentions(_MARKUP.sub(lambda mark: mark[0][:-1] + "\\" + mark[0][-1], text))


def headline(reply: Reply) -> str:
    """For a message's own text: with link previews off, embeds are not shown at all."""
    return clip(escape(reply.title), 400)


def render(reply: Reply) -> list[list[discord.Embed]]:
    """The embeds of each message. Long replies split between sections; each message has the title and the credit."""
    embeds = [_embed(piece) for section in reply.sections for piece in fitted(section, _SECTION_SIZE)]
    lead = clip(escape("\n".join(reply.lead)), _SMALL_PRINT_SIZE)
    closing = [clip(escape("\n".join(reply.notes)), _SMALL_PRINT_SIZE)]
    closing.append("　".join(f"[{escape(label)}]({url})" for label, url in reply.links))
    closing.append(f"{reply.actor_label}<@{reply.actor}>" if reply.actor else "")
    if any(closing):
        embeds.append(discord.Embed(description="\n".join(filter(None, closing))))
    pages = list(pack(embeds, len, _MESSAGE_SIZE - _TITLE_ROOM - _CREDIT_ROOM - len(lead), _EMBEDS - 1)) or [[]]
    for number, page in enumerate(pages, 1):
        title = clip(escape(reply.title), 240) + (f" ({number}/{len(pages)})" if len(pages) > 1 else "")
        page.insert(0, discord.Embed(title=title, description=lead if number == 1 and lead else None))
        if reply.source:
            page[-1].set_footer(text=clip(reply.source, _CREDIT_ROOM))
    return pages


def _embed(section: Section) -> discord.Embed:
    lines = [f"**{escape(heading_of(section))}**"] if section.heading else []
    lines += [
        escape(label_of(row)) + (f"**{escape(row.text)}**" if row.strong else escape(row.text)) for row in section.rows
    ]
    colour = discord.Colour.from_str(TIER_COLOURS[section.tier]) if section.tier else None
    return discord.Embed(description="\n".join(lines) or "―", colour=colour)
