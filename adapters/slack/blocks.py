"""Block Kit's smallest parts, which messages, App Home and the forms share."""

from typing import Any

from adapters.platform import clip

Block = dict[str, Any]


def plain(text: str) -> Block:
    return {"type": "plain_text", "text": text, "emoji": False}


def header(text: str) -> Block:
    return {"type": "header", "text": plain(text)}


def paragraph(text: str) -> Block:
    return {"type": "section", "text": plain(text)}


def small_print(text: str) -> Block:
    return {"type": "context", "elements": [plain(text)]}


def button(action_id: str, label: str, value: str) -> Block:
    return {"type": "button", "action_id": action_id, "text": plain(clip(label, 75)), "value": value}


def option(label: str, value: str) -> Block:
    return {"text": plain(clip(label, 75)), "value": value}


def actions(elements: list[Block]) -> Block:
    return {"type": "actions", "elements": elements}
