"""Where one town, or one value, stands in a ranking."""

from bot.answers import comparable, phrases
from bot.answers.verdicts import judge
from bot.context import Context
from bot.questions.model import Reading
from criteria.places.model import Place

_MOST_NAMES = 6


def standing_of(context: Context, town: Place, values: list[comparable.Value]) -> list[str]:
    own = next((value for value in values if value.area in town.areas), None)
    if not own:
        return [
            context.say(
                f"{town.name}には、並べられる値がありません。", f"{context.short(town)} has no value in this ranking."
            )
        ]
    lower = len({value.area for value in values if value.threshold.value < own.threshold.value})
    amount = phrases.amount(own.threshold.value, comparable.unit_of(own), own.threshold.quantity)
    name, count = comparable.label_of(context, own), len({value.area for value in values})
    return [
        context.say(
            f"{name}は {amount} で、{count}区域のうち小さいほうから{lower + 1}番目です。",
            f"{name} has {amount}: number {lower + 1} of {count}, counting from the lowest.",
        )
    ]


def reached_by(context: Context, reading: Reading, groups: dict[comparable.Basis, list[comparable.Value]]) -> str:
    values = [value for group in groups.values() for value in group]
    reached = [value for value in values if any(verdict.reached for verdict in judge(context, value.rule, [reading]))]
    names = list(dict.fromkeys(comparable.label_of(context, value) for value in reached))
    listed = context.say("、", ", ").join(names[:_MOST_NAMES]) + ("…" if len(names) > _MOST_NAMES else "")
    count, given = len({value.area for value in reached}), reading.typed + context.say(reading.bound.value, "")
    where = phrases.bracketed(context, listed) if names else ""
    return context.say(
        f"{given} で基準の値に達するのは{count}区域です{where}。", f"{given} reaches the value in {count} areas{where}."
    )
