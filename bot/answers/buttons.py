"""Buttons and menus that lead on from an answer."""

from bot.context import Context
from bot.questions.model import CommandLine, Topic
from bot.reply import Choice, Reply
from criteria.hazards import Hazard


def offer_hazards(context: Context, line: CommandLine, topic: Topic, reply: Reply) -> None:
    """Buttons for a word's other meanings, and a menu of every hazard."""
    asked = topic.hazards
    others = [hazard for hazard in dict.fromkeys(topic.alternatives) if hazard not in asked]
    base = line._replace(chart=False, topic="", details="").text
    reply.choices += [Choice(context.name(hazard), f"{base} {hazard.japanese}") for hazard in others]
    if not reply.menu:
        reply.menu_label = context.say("ほかの現象" if asked else "現象を選ぶ", "Other hazards")
        reply.menu = [
            Choice(context.name(hazard), f"{base} {hazard.japanese}") for hazard in Hazard if hazard not in asked
        ]


def offer_chart(context: Context, line: CommandLine, reply: Reply) -> None:
    if not line.chart:
        label = (
            context.say("グラフをチャンネルに投稿", "Post a chart")
            if context.asker.uploads_are_public
            else context.say("グラフ", "Chart")
        )
        reply.choices.append(Choice(label, line._replace(chart=True).text))
