"""Block Kit's limits, and the state that Slack makes of a filled-in form."""

import json


def walk(node):
    if isinstance(node, dict):
        yield node
    for child in node.values() if isinstance(node, dict) else node if isinstance(node, list) else ():
        yield from walk(child)


def filled_in(view, entered):
    """A form's state as Slack sends it: the initial values, with `entered` over them."""
    values = {}
    for block in (block for block in view["blocks"] if block["type"] == "input"):
        element, name = block["element"], block["block_id"]
        initial = element.get("initial_options") or [*filter(None, [element.get("initial_option")])]
        value = entered.pop(name, element.get("initial_time") or [option["value"] for option in initial])
        assert value or block["optional"], f"{name} is required"
        values[name] = {element["action_id"]: {"type": element["type"]} | _state_of(element, value)}
    assert not entered, "no such field"
    return {"values": values}


def _state_of(element, value):
    keys = {"timepicker": "selected_time", "conversations_select": "selected_conversation"}
    keys |= {"plain_text_input": "value", "number_input": "value"}
    if element["type"] in keys:
        return {keys[element["type"]]: value or None}
    if element["type"] == "multi_users_select":
        return {"selected_users": value}
    assert "options" not in element or set(value) <= {option["value"] for option in element["options"]}
    options = [{"value": own} for own in value]
    is_multiple = element["type"].startswith(("multi_", "checkboxes"))
    return {"selected_options": options} if is_multiple else {"selected_option": options[0] if options else None}


def check_view(view):
    """Raises AssertionError where Slack would answer invalid_arguments."""
    inputs = [block["block_id"] for block in view["blocks"] if block["type"] == "input"]
    assert 0 < len(view["blocks"]) <= 100
    assert len(set(inputs)) == len(inputs)
    assert not inputs or "submit" in view
    assert view["type"] == "home" or "title" in view
    assert all(len(view[name]["text"]) <= 24 for name in ("title", "submit", "close") if name in view)
    _check_blocks(view["blocks"])


def check_message(message):
    """Raises AssertionError where Slack would answer invalid_blocks."""
    blocks = message.get("blocks", [])
    assert 0 < len(message["text"]) <= 4000
    assert len(json.dumps(blocks, ensure_ascii=False).encode()) <= 13_000
    assert len(blocks) <= 50
    _check_blocks(blocks)


def _check_blocks(blocks):
    for node in walk(blocks):
        kind = node.get("type")
        assert kind != "mrkdwn", "data must not pass through mrkdwn"
        if kind in ("text", "plain_text"):
            assert 0 < len(node["text"]) <= 3000
        if kind in ("header", "button"):
            assert len(node["text"]["text"]) <= {"header": 150, "button": 75}[kind]
        if kind == "button":
            assert 0 < len(node["value"]) <= 2000
        if kind in ("context", "actions", "rich_text_section"):
            assert 0 < len(node["elements"]) <= {"context": 10, "actions": 25}.get(kind, 1000)
        if kind == "actions":
            assert len({element["action_id"] for element in node["elements"]}) == len(node["elements"])
        if "options" in node:
            assert 0 < len(node["options"]) <= (10 if kind in ("checkboxes", "radio_buttons") else 100)
            assert all(len(option["value"]) <= 75 and len(option["text"]["text"]) <= 75 for option in node["options"])
