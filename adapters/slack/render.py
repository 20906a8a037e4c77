"""A reply as Block Kit messages.

Data goes in plain_text and rich_text only: mrkdwn has no escape for the ~ and * that criteria contain.
"""

from typing import Any

from adapters.platform import clip, fitted, heading_of, label_of, pack
from bot.reply import Choice, Reply, Section

Block = dict[str, Any]
Message = dict[str, Any]

RUN, SHARE = "run", "share"
_SECTION_SIZE, _MESSAGE_SIZE, _SECTIONS_A_MESSAGE = 2900, 6000, 35
_OPTION_VALUE, _OPTIONS, _BUTTON_VALUE = 75, 100, 2000


def render(reply: Reply, *, shareable: bool = False) -> list[Message]:
    """Long replies split between sections. Every message has the title and the credit; the last has the controls."""
    sections = [piece for section in reply.sections for piece in fitted(section, _SECTION_SIZE)]
    pages = list(pack(sections, _size, _MESSAGE_SIZE, _SECTIONS_A_MESSAGE)) or [[]]
    messages = []
    for number, page in enumerate(pages, 1):
        title = clip(reply.title, 140) + (f" ({number}/{len(pages)})" if len(pages) > 1 else "")
        blocks: list[Block] = [{"type": "header", "text": _plain(title)}]
        if number == 1 and reply.lead:
            blocks.append({"type": "section", "text": _plain(clip("\n".join(reply.lead), 2900))})
        blocks += filter(None, map(_section, page))
        is_last = number == len(pages)
        small_print = [*(reply.notes[:8] if is_last else ()), reply.source]
        blocks += [{"type": "context", "elements": [_plain(clip(text, 2000))]} for text in small_print if text]
        blocks += [*_links(reply), *_controls(reply, shareable)] if is_last else []
        messages.append(
            {"text": _fallback(title, reply.lead if number == 1 else [], page, reply.source), "blocks": blocks}
        )
    return messages


def escape(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def _size(section: Section) -> int:
    return len(section.heading) + sum(len(row.label) + len(row.text) + 30 for row in section.rows)


def _plain(text: str) -> Block:
    return {"type": "plain_text", "text": text, "emoji": False}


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


def _controls(reply: Reply, shareable: bool) -> list[Block]:
    elements = [
        _button(f"{RUN}:{at}", choice)
        for at, choice in enumerate(reply.choices[:20])
        if len(choice.command) <= _BUTTON_VALUE
    ]
    if shareable and 0 < len(reply.share) <= _BUTTON_VALUE:
        elements.append(_button(SHARE, Choice(reply.share_label, reply.share)))
    options = [
        {"text": _plain(clip(label, 75)), "value": command}
        for label, command in reply.menu
        if len(command) <= _OPTION_VALUE
    ]
    for start in range(0, min(len(options), 2 * _OPTIONS), _OPTIONS):
        menu = {"placeholder": _plain(reply.menu_label), "options": options[start : start + _OPTIONS]}
        elements.append({"type": "static_select", "action_id": f"{RUN}:menu{start}"} | menu)
    return [{"type": "actions", "elements": elements}] if elements else []


def _button(action_id: str, choice: Choice) -> Block:
    return {"type": "button", "action_id": action_id, "text": _plain(clip(choice.label, 75)), "value": choice.command}


def _fallback(title: str, lead: list[str], sections: list[Section], source: str) -> str:
    """For notifications and screen readers, and for when Slack refuses the blocks."""
    lines = [title, *lead]
    for section in sections:
        lines += [heading_of(section), *(label_of(row) + row.text for row in section.rows)]
    return escape("\n".join(filter(None, [*lines, source])))
