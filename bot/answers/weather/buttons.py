"""The buttons between a town's criteria, its outlook and its observations. They fetch nothing until pressed."""

from collections.abc import Sequence

from bot.context import Context
from bot.reply import Choice, Reply
from criteria.hazards import Hazard
from criteria.weather.observations import measures_for


def offer_weather(context: Context, places: str, hazards: Sequence[Hazard], reply: Reply) -> None:
    """見通し and 観測 for `places`, which are spelt as in a command: jma:1420700."""
    offer_outlook(context, places, hazards, reply)
    offer_observed(context, places, hazards, reply)


def offer_outlook(context: Context, places: str, hazards: Sequence[Hazard], reply: Reply) -> None:
    covered = [hazard for hazard in hazards if hazard is not Hazard.FLOOD]
    reply.choices.append(Choice(context.say("見通し", "Outlook"), _command(context, "見通し", places, covered)))


def offer_observed(context: Context, places: str, hazards: Sequence[Hazard], reply: Reply) -> None:
    measured = [hazard for hazard in hazards if measures_for([hazard], None)]
    reply.choices.append(Choice(context.say("観測", "Observed"), _command(context, "観測", places, measured)))


def offer_criteria(context: Context, places: str, hazards: Sequence[Hazard], reply: Reply) -> None:
    reply.choices.append(Choice(context.say("基準", "Criteria"), _command(context, "", places, hazards)))


def _command(context: Context, name: str, places: str, hazards: Sequence[Hazard]) -> str:
    return context.command(" ".join([name, places, *dict.fromkeys(hazard.japanese for hazard in hazards)]).strip())
