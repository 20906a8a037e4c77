"""A reply as Block Kit messages.

Data goes in plain_text and rich_text only: mrkdwn has no escape for the ~ and * that criteria contain.
"""

import json
from collections.abc import Sequence
from typing import Any, NamedTuple

from adapters.mentions import to_wake
from adapters.platform import clip, fitted, heading_of, label_of, pack
from adapters.slack.blocks import Block, actions, button, header, option, paragraph, plain, small_print
from adapters.slack.encoding import escape
from bot.reply import Ping, PingKind, Reply, Section

Message = dict[str, Any]

RUN, SHARE = "run", "share"
_SECTION_SIZE, _TEXT_SIZE, _SOURCE_SIZE = 1500, 1200, 600  # characters
# Slack may split longer text into several messages, and has refused blocks near 13,200 characters.
_MOST_TEXT, _MOST_BYTES, _MOST_PIECES = 4000, 12_500, 45
_OPTION_VALUE, _OPTIONS, _BUTTON_VALUE, _CONTROLS_BYTES = 75, 100, 2000, 9000
_DISARMED = str.maketrans("*_~`", "＊＿〜｀")


class _Piece(NamedTuple):
    block: Block
    text: str = ""  # the same, for notifications and screen readers, and for when Slack refuses the blocks


def render(
    reply: Reply, *, shareable: bool = False, wakes: bool = False, buttons: Sequence[Block] = ()
) -> list[Message]:
    """Long replies split between sections. Every message has the title and the credit; the last has the controls.

    Only with `wakes` are the reply's pings written, and only in the first message.
    """
    pings = to_wake(reply) if wakes else []
    mentions = "".join(f"{_encoded(ping)} " for ping in pings)
    mention_blocks = [_rich([part for ping in pings for part in (_mention(ping), _text(" "))])] if pings else []
    title, source = clip(reply.title, 140), clip(reply.source, _SOURCE_SIZE)
    credit = [_small_print(source)] if source else []
    content = [*_lead(reply), *_sections(reply), *(_small_print(clip(note, _TEXT_SIZE)) for note in reply.notes)]
    closing = [_Piece(block) for block in (*_links(reply), *_controls(reply, shareable, buttons))]
    room = 1 - sum(map(_share_of_message, [_header(title + " (10/10)"), *credit]))
    room -= sum(_share_of_message(_Piece(block, mentions)) for block in mention_blocks)
    pages = list(pack([*content, *closing], _share_of_message, room, _MOST_PIECES)) or [[]]
    messages = []
    for number, page in enumerate(pages, 1):
        heading = _header(title + (f" ({number}/{len(pages)})" if len(pages) > 1 else ""))
        pieces = [
            heading,
            *(piece for piece in page if piece.text),
            *credit,
            *(piece for piece in page if not piece.text),
        ]
        text = escape("\n".join(piece.text for piece in pieces if piece.text))
        blocks = [piece.block for piece in pieces]
        if number == 1:  # on the title's line, which is all that a notification may show
            text, blocks[1:1] = mentions + text, mention_blocks
        messages.append({"text": clip(text, _MOST_TEXT), "blocks": blocks})
    return messages


def without_blocks(message: Message) -> Message:
    """For when Slack refuses them. A mention is markup, so with one, markup is on and its other marks are disarmed."""
    text = message["text"]
    return {"text": text.translate(_DISARMED), "mrkdwn": True} if text.startswith("<") else {"text": text}


def _encoded(ping: Ping) -> str:
    return {PingKind.USER: f"<@{ping.id}>", PingKind.GROUP: f"<!subteam^{ping.id}>"}.get(ping.kind, f"<!{ping.kind}>")


def _mention(ping: Ping) -> Block:
    if ping.kind is PingKind.USER:
        return {"type": "user", "user_id": ping.id}
    if ping.kind is PingKind.GROUP:
        return {"type": "usergroup", "usergroup_id": ping.id}
    return {"type": "broadcast", "range": ping.kind.value}


def _share_of_message(piece: _Piece) -> float:
    return max((len(escape(piece.text)) + 1) / _MOST_TEXT, _bytes(piece.block) / _MOST_BYTES)


def _bytes(block: Block) -> int:
    return len(json.dumps(block, ensure_ascii=False).encode()) + 2


def _header(title: str) -> _Piece:
    return _Piece(header(title), title)


def _small_print(text: str) -> _Piece:
    return _Piece(small_print(text), text)


def _lead(reply: Reply) -> list[_Piece]:
    lines = [clip(line, _TEXT_SIZE) for line in reply.lead if line]
    texts = ["\n".join(group) for group in pack(lines, len, _TEXT_SIZE, 40)]
    return [_Piece(paragraph(text), text) for text in texts]


def _sections(reply: Reply) -> list[_Piece]:
    pieces = []
    for section in (part for whole in reply.sections for part in fitted(whole, _SECTION_SIZE)):
        if block := _section(section):
            lines = [heading_of(section), *(label_of(row) + row.text for row in section.rows)]
            pieces.append(_Piece(block, "\n".join(filter(None, lines))))
    return pieces


def _text(text: str, *, bold: bool = False) -> Block:
    return {"type": "text", "text": text} | ({"style": {"bold": True}} if bold else {})


def _rich(elements: list[Block]) -> Block:
    return {"type": "rich_text", "elements": [{"type": "rich_text_section", "elements": elements}]}


def _section(section: Section) -> Block | None:
    elements = [_text(heading_of(section), bold=True)] if section.heading else []
    for row in section.rows:
        start = ("\n" if elements else "") + label_of(row)
        elements += [_text(start), _text(row.text, bold=True)] if row.strong else [_text(start + row.text)]
    elements = [element for element in elements if element["text"]]
    return _rich(elements) if elements else None


def _links(reply: Reply) -> list[Block]:
    elements = [
        part for label, url in reply.links for part in ({"type": "link", "url": url, "text": label}, _text("　"))
    ]
    if reply.actor:
        elements += [_text(reply.actor_label), {"type": "user", "user_id": reply.actor}]
    return [_rich(elements)] if elements else []


def _controls(reply: Reply, shareable: bool, buttons: Sequence[Block]) -> list[Block]:
    elements = [
        button(f"{RUN}:{at}", *choice)
        for at, choice in enumerate(reply.choices[:20])
        if len(choice.command) <= _BUTTON_VALUE
    ]
    if shareable and 0 < len(reply.share) <= _BUTTON_VALUE:
        elements.append(button(SHARE, reply.share_label, reply.share))
    elements += buttons
    options: list[Block] = [option(label, command) for label, command in reply.menu if len(command) <= _OPTION_VALUE]
    for number, group in enumerate(pack(options[: 2 * _OPTIONS], _bytes, _CONTROLS_BYTES, _OPTIONS)):
        label = reply.menu_label + (f"（{group[0]['text']['text']}…）" if number else "")
        menu = {"placeholder": plain(clip(label, 150)), "options": group}
        elements.append({"type": "static_select", "action_id": f"{RUN}:menu{number}"} | menu)
    return [actions(group) for group in pack(elements, _bytes, _CONTROLS_BYTES, 25)]
