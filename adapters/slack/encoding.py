"""Slack's encoding of message text, in both directions."""

import re

_LINK = re.compile(r"<((?:#|https?:|tel:|mailto:)[^<>|]*)(?:\|([^<>]*))?>")


def decode(text: str) -> str:
    """A link keeps its label, as phones turn postal codes into tel: links. Mentions stay whole, for the core."""
    text = _LINK.sub(lambda link: link[2] or link[1], text)
    return text.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&")


def escape(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
