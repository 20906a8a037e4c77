"""Describe an interface as plain data, so that two releases can be compared."""

import dataclasses
import inspect
from pkgutil import resolve_name

_OURS = ("adapters", "bot", "criteria")


def members_of(name):
    """Each public member with its arguments: "" is the call itself, * marks keyword-only, and = a default."""
    thing = resolve_name(name)
    members = {"": _arguments(thing)}
    if inspect.isclass(thing):
        own = [vars(base) for base in thing.__mro__ if base.__module__.startswith(_OURS)]
        fields = [field.name for field in dataclasses.fields(thing)] if dataclasses.is_dataclass(thing) else []
        names = [*(key for base in own for key in base), *fields, *getattr(thing, "model_fields", ())]
        members |= {key: _arguments(getattr(thing, key, None)) for key in names if not key.startswith(("_", "model_"))}
    return members


def _arguments(thing):
    if fields := getattr(thing, "model_fields", None):  # its signature is built only when it is first used
        return ["*" + name + "=" * (not field.is_required()) for name, field in fields.items()]
    has_own = inspect.isfunction(thing) or (inspect.isclass(thing) and not hasattr(thing, "__members__"))
    try:
        parameters = inspect.signature(thing).parameters.values() if has_own else ()
    except ValueError:  # an exception without arguments of its own
        return []
    return [
        "*" * (item.kind is item.KEYWORD_ONLY) + item.name + "=" * (item.default is not item.empty)
        for item in parameters
        if item.kind not in (item.VAR_POSITIONAL, item.VAR_KEYWORD)
    ]


def fields_in(data, path=""):
    """Every key in a JSON value, as a dotted path."""
    if isinstance(data, list):
        return {field for item in data for field in fields_in(item, path)}
    if isinstance(data, dict):
        return {field for key, value in data.items() for field in (path + key, *fields_in(value, f"{path}{key}."))}
    return set()
