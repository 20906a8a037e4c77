"""Say where in a subscriptions file a fault is, and what it is."""

import json
import re
from collections.abc import Sequence
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from criteria.errors import CriteriaError
from criteria.text import excerpt

_MOST_NAMED = 20
_CAUSES = {
    "missing": "is missing",
    "extra_forbidden": "is not a known field",
    "union_tag_invalid": "its kind should be watch, limit or summary",
    "union_tag_not_found": "its kind is missing",
    "string_type": "should be text in quotes",
    "timezone_aware": "should have a time zone, as in 2026-07-01T08:00:00+09:00",
}


class TransferError(CriteriaError):
    """A subscriptions file cannot be imported. Each fault says where it is."""

    def __init__(self, *faults: str) -> None:
        more = [f"and {len(faults) - _MOST_NAMED} more"] if len(faults) > _MOST_NAMED else []
        self.faults = [*faults[:_MOST_NAMED], *more]
        super().__init__("; ".join(self.faults))


def channel_name(platform: object, workspace: object, channel: object) -> str:
    return f"{excerpt(str(platform))} channel {excerpt(str(channel))} of {excerpt(str(workspace))}"


def rule_name(number: object, position: int) -> str:
    return f"rule #{excerpt(str(number))}" if number else f"rule {position + 1} in its list"


def faults_in(content: Any, error: ValidationError) -> list[str]:
    return [f"{_place(content, detail['loc'])}: {_cause(detail)}" for detail in error.errors()]


def _place(content: Any, path: Sequence[int | str]) -> str:
    names = []
    match path:
        case ["channels", int(position), *path] if isinstance(channel := content["channels"][position], dict):
            names.append(channel_name(*(channel.get(name, "?") for name in ("platform", "workspace", "channel"))))
            match path:
                case ["rules", int(position), *path]:
                    rule = channel["rules"][position]
                    names.append(rule_name(isinstance(rule, dict) and rule.get("number"), position))
                    path = path[1:]  # pydantic names the rule's kind first
    steps = [f"[{step}]" if isinstance(step, int) else f".{excerpt(step)}" for step in path if step != "[key]"]
    return ", ".join(filter(None, [*names, "".join(steps).removeprefix(".")])) or "the file"


def _cause(detail: ErrorDetails) -> str:
    cause = _CAUSES.get(detail["type"]) or re.sub("^(?:Value error,|Input|String|List|Tuple|Value) ", "", detail["msg"])
    found = detail["input"]["kind"] if detail["type"] == "union_tag_invalid" else detail["input"]
    if detail["type"] in ("missing", "extra_forbidden", "json_invalid") or isinstance(found, dict | list):
        return cause
    return f"{cause} (found {excerpt(json.dumps(found, ensure_ascii=False, default=str))})"
