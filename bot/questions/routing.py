"""Choose the command that a text means, from its cues and each command's signs."""

from functools import lru_cache

from bot.command import AnyCommand
from bot.commands.table import COMMANDS, IMPLIED
from bot.questions.cues import Cue
from bot.questions.word import Token

_TYPED_FIRST = 100  # stronger than any sign


def fitting_commands(tokens: list[Token], cues: Cue) -> tuple[AnyCommand, ...]:
    """The commands whose signs fit, strongest first, and last the one that needs no sign."""
    named = frozenset(token.meaning.command for token in tokens if token.meaning.command)
    first = tokens[0].meaning.command if tokens and not (len(tokens) > 1 and tokens[1].touches) else None
    is_typed = first and tokens[0].text in (first.name, first.japanese) and not first.syntax.draws
    return _by_strength(cues, named, first if is_typed else None)


@lru_cache(maxsize=256)  # few combinations of cues are common, and there are many signs to try
def _by_strength(cues: Cue, named: frozenset[AnyCommand], typed_first: AnyCommand | None) -> tuple[AnyCommand, ...]:
    strengths: dict[AnyCommand, int] = {}
    for command in COMMANDS:
        shown = cues | Cue.NAMED if command in named else cues
        fitting = [sign.strength for sign in command.syntax.signs if sign.fits(shown)]
        if command is typed_first and not cues & command.syntax.unless:
            fitting.append(_TYPED_FIRST)
        if fitting:
            strengths[command] = max(fitting)
    return (*sorted(strengths, key=lambda command: -strengths[command]), IMPLIED)
