"""The one table of commands. The parser, the help and every adapter read it."""

from bot.command import AnyCommand
from bot.commands import (
    changes,
    chart,
    compare,
    default,
    drill,
    explain,
    list_rules,
    look_up,
    now,
    observed,
    original,
    outlook,
    post,
    rank,
    resume,
    subscribe,
    unsubscribe,
    watch,
)
from bot.commands.help import help_for

_LISTED: tuple[AnyCommand, ...] = (
    look_up.LOOK_UP,
    compare.COMPARE,
    rank.RANK,
    chart.CHART,
    explain.EXPLAIN,
    changes.CHANGES,
    original.ORIGINAL,
    now.NOW,
    outlook.OUTLOOK,
    observed.OBSERVED,
    post.POST,
    subscribe.SUBSCRIBE,
    watch.WATCH,
    default.DEFAULT,
    list_rules.LIST,
    drill.DRILL,
    unsubscribe.UNSUBSCRIBE,
    resume.RESUME,
)
HELP = help_for(_LISTED)  # also the answer to an empty text
COMMANDS: tuple[AnyCommand, ...] = (*_LISTED, HELP)
BY_NAME = {command.name: command for command in COMMANDS}
IMPLIED = next(command for command in COMMANDS if command.syntax.implied)
