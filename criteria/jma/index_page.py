"""Find the tables and annexes on an office's index page, assuming as little as possible of its markup."""

import re
from dataclasses import dataclass
from html.parser import HTMLParser

from criteria.text import tidy

_HEADINGS = ("h2", "h3", "h4", "h5", "caption")


@dataclass
class Link:
    href: str
    text: str
    heading: str

    @property
    def is_provisional(self) -> bool:
        return "暫定" in self.text + self.heading or "zantei" in self.href.lower()

    @property
    def is_annex(self) -> bool:
        return bool(re.search(r"\.csv(?:$|[?#])", self.href, re.IGNORECASE))

    @property
    def area_code(self) -> str | None:
        found = re.search(r"(?<!\d)(\d{7})(?!\d)[^/]*\.pdf(?:$|[?#])", self.href, re.IGNORECASE)
        return found[1] if found else None


class _LinkCollector(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.links: list[Link] = []
        self._heading = ""
        self._inside: set[str] = set()

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in _HEADINGS:
            self._heading = ""
            self._inside.add("heading")
        elif target := dict(attrs).get({"option": "value"}.get(tag, "href")):
            self.links.append(Link(target, "", self._heading))
            self._inside.add("link")

    def handle_endtag(self, tag: str) -> None:
        self._inside.discard("heading" if tag in _HEADINGS else "link" if tag in ("a", "option") else "")

    def handle_data(self, data: str) -> None:
        if "heading" in self._inside:
            self._heading += data
        if "link" in self._inside:
            self.links[-1].text += tidy(data)


def read_links(html: str) -> list[Link]:
    """The page's links, without those to lowered provisional criteria."""
    collector = _LinkCollector()
    collector.feed(html)
    return [link for link in collector.links if not link.is_provisional]
