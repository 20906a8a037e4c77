"""`drill`: post what a rule would post, marked as a drill."""

import re
from dataclasses import replace
from typing import NamedTuple

from bot.channels.channel import Channel
from bot.channels.drill_posts import drill_post
from bot.channels.model import Subscription
from bot.channels.selecting import Selection, ask_which_rule, selection_in
from bot.channels.team_notes import check_team_words, find_pings
from bot.command import Command, Needs, Places, Syntax
from bot.context import Context, RefusalError
from bot.questions.cues import Cue
from bot.questions.model import Question, TeamWords
from bot.reply import Ping, PingKind, Reply, Status

_NUMBER = r"(?<!\S)(?:#|id:)?(\d{1,6})(?!\S)"
_WITH_PINGS = r"(?:通知|メンション)(?:あり|有り?|付き?|つき)|\b(?:with )?(?:pings?|mentions?)\b"
_MOST_AT_ONCE = 3


class DrillRequest(NamedTuple):
    numbers: frozenset[int]
    selection: Selection
    with_pings: bool
    words: TeamWords


def _split(text: str) -> tuple[str, str]:
    own = f"{_NUMBER}|{_WITH_PINGS}"
    return " ".join(found[0] for found in re.finditer(own, text)), re.sub(own, " ", text)


def _request(context: Context, question: Question) -> DrillRequest:
    check_team_words(context, question.team)
    if question.team.note:
        reason = context.say("訓練では、登録済みのメモを使います", "A drill uses the rule's own note")
        raise RefusalError(reason, DRILL.suggest(context))
    return DrillRequest(
        frozenset(map(int, re.findall(_NUMBER, question.argument))),
        selection_in(question),
        bool(re.search(_WITH_PINGS, question.argument)),
        question.team,
    )


async def _drill(context: Context, request: DrillRequest, channel: Channel) -> Reply:
    held = (await channel.state()).subscriptions
    if not (rules := request.selection.among([rule for rule in held if rule.id in (request.numbers or {rule.id})])):
        title = context.say("このチャンネルに、該当する登録はありません", "This channel has no such rule to drill")
        advice = context.example("一覧", "list") if held else context.example("監視 茅ヶ崎市", "watch chigasaki")
        return Reply(Status.NOT_FOUND, title, [advice])
    if len(rules) > _MOST_AT_ONCE:
        rest = ["通知あり"] * request.with_pings + list(request.words.mentions)
        title = context.say("どの登録で訓練しますか？", "Which rule shall be drilled?")
        return ask_which_rule(context, title, rules, " ".join(["訓練 {}", *rest]))
    posts = [drill_post(context, rule.only_for(request.selection.asks), held) for rule in rules]
    typed = await find_pings(context, request.words.mentions)
    if request.with_pings:
        await _require_right_to(context, [ping for post in posts for ping in post.pings], held)
    for post in (post for position, post in enumerate(posts) if post not in posts[:position]):
        await channel.post(
            replace(post, pings=list(dict.fromkeys([*(post.pings if request.with_pings else ()), *typed])))
        )
    reply = Reply(Status.OK, context.say("訓練の投稿をしました", "The drill has been posted"))
    if any(post.pings for post in posts) and not request.with_pings:
        reply.lead.append(
            context.say(
                "登録のメンションは付けていません。付けるには「通知あり」を加えます。",
                "Its mentions were left out. Add “ping” to use them.",
            )
        )
    return reply


async def _require_right_to(context: Context, pings: list[Ping], held: tuple[Subscription, ...]) -> None:
    """Someone else's rule must not lend the asker a wider ping than their own."""
    own = {ping for rule in held if rule.created_by == context.asker.user for ping in rule.whom}
    await find_pings(context, [ping.token for ping in pings if ping.kind is not PingKind.USER and ping not in own])


DRILL = Command(
    "drill",
    "訓練",
    summary=("登録どおりの投稿を訓練として出す", "Post what a rule would, as a drill"),
    example=("茅ヶ崎市", "chigasaki"),
    syntax=Syntax(argument=_split, signs=(), takes=Cue.VALUE, sets_limits=True, takes_mentions=True),
    needs=Needs(Places.OPTIONAL, channel=True, manager=True),
    request=_request,
    act=_drill,
)
