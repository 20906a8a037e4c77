"""Which of a channel's rules a command means."""

from collections.abc import Sequence
from typing import NamedTuple

from bot.channels.describing import describe, details_of
from bot.channels.model import LIMIT, WATCH, Subscription
from bot.context import Context
from bot.questions.model import Ask, Question
from bot.reply import Choice, Reply, Row, Section, Status

_MOST_BUTTONS = 10


class Selection(NamedTuple):
    """An empty field rules nothing out."""

    codes: frozenset[str]
    asks: tuple[Ask, ...]
    values: frozenset[float]  # of limits

    def among(self, rules: Sequence[Subscription]) -> list[Subscription]:
        """A warning's full name means the watches that start at it, if there are any, and never a limit."""
        fitting = [rule for rule in rules if self._fits(rule)]
        if self.values or not any(ask.tier for ask in self.asks):
            return fitting
        starting = [
            rule for rule in fitting if rule.kind == WATCH and any(rule.floors.get(h) == tier for h, tier in self.asks)
        ]
        others = [rule for rule in fitting if rule.kind != LIMIT]
        return starting if starting and any(rule.is_teams_own for rule in fitting) else others

    def _fits(self, rule: Subscription) -> bool:
        return (
            (not self.codes or not self.codes.isdisjoint(rule.codes))
            and (not self.asks or any(rule.is_about(ask.hazard) for ask in self.asks))
            and (not self.values or (rule.kind == LIMIT and rule.limit.value in self.values))
        )


def selection_in(question: Question) -> Selection:
    values = frozenset(round(reading.value, 2) for reading in question.readings)
    return Selection(frozenset(area.code for area in question.areas), question.topic.asks, values)


def numbered_rows(context: Context, rule: Subscription) -> list[Row]:
    kind, terms, *_ = describe(context, rule)
    return [Row(f"#{rule.id} {kind}", terms), *details_of(context, rule)]


def ask_which_rule(context: Context, title: str, rules: Sequence[Subscription], command: str) -> Reply:
    """`command` has {} where a rule's selector goes."""
    choices = [Choice(f"#{rule.id}", context.command(command.replace("{}", f"id:{rule.id}", 1))) for rule in rules]
    rows = [row for rule in rules for row in numbered_rows(context, rule)]
    reply = Reply(Status.AMBIGUOUS, title, sections=[Section("", rows)], choices=choices[:_MOST_BUTTONS])
    reply.menu_label, reply.menu = context.say("ほかの登録", "Another rule"), choices[_MOST_BUTTONS:]
    return reply
