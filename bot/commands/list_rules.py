"""`list`: this channel's subscriptions, with buttons to remove them."""

from datetime import datetime

from bot.answers.in_force import doubt_lines, moment
from bot.answers.phrases import bracketed
from bot.answers.post_failures import why_not_posted
from bot.answers.warning_names import warning_name
from bot.channels.channel import Channel
from bot.channels.limit_posts import standing_of
from bot.channels.limits import state_of
from bot.channels.model import LIMIT, OVERDUE_AFTER, WATCH, Subscription
from bot.channels.relay import town_states
from bot.channels.selecting import numbered_rows
from bot.command import Command, Needs, Places, Syntax, no_request
from bot.context import Context
from bot.questions.cues import Cue, Sign
from bot.reply import Choice, Reply, Row, Section, Status
from criteria.dates import JST

_MOST_BUTTONS = 14


async def list_channel(context: Context, _: None, channel: Channel) -> Reply:
    held, default_place, paused, waiting_since, trouble = await channel.state()
    reply = Reply(Status.OK, context.say("このチャンネルの登録", "This channel's subscriptions"))
    if paused:
        cause = why_not_posted(context, paused)
        why = context.say(
            f"⚠ 投稿できないため停止中です（{cause}）。", f"⚠ Paused, because the bot cannot post here ({cause}). "
        )
        reply.lead.append(why + context.say(*context.asker.advice.inviting))
        reply.choices.append(Choice(context.say("再開", "Resume"), context.command("再開")))
    elif waiting_since and (waited := context.catalog.clock().timestamp() - waiting_since) >= OVERDUE_AFTER:
        minutes, cause = int(waited // 60), bracketed(context, why_not_posted(context, trouble)) if trouble else ""
        reply.lead.append(
            context.say(
                f"⚠ このチャンネルへの投稿が{minutes}分前から届いていません{cause}。再試行を続けています。"
                "警報は気象庁のページで確認し、ボットの管理者に連絡してください。",
                f"⚠ A post to this channel has been waiting for {minutes} minutes{cause}. It is being retried. "
                "Check JMA's page, and tell the bot's operator.",
            )
        )
    rows = [row for rule in held for row in _rows_for(context, rule)]
    if default_place and (place := context.catalog.resolve(f"jma:{default_place}").place):
        rows.append(Row(context.say("既定の場所", "default town"), context.place(place)))
    reply.sections = [Section("", rows)] if rows else []
    if not held:
        reply.lead += [
            context.say("購読も監視もありません。", "No summaries or watches yet."),
            context.example("監視 茅ヶ崎市", "watch chigasaki"),
        ]
    removals = [
        Choice(context.say(f"#{item.id} を解除", f"Remove #{item.id}"), context.command(f"解除 id:{item.id}"))
        for item in held
    ]
    reply.choices += removals[:_MOST_BUTTONS]
    reply.menu_label, reply.menu = context.say("ほかの登録を解除", "Remove another"), removals[_MOST_BUTTONS:]
    return reply


def _rows_for(context: Context, rule: Subscription) -> list[Row]:
    last = (
        moment(context, datetime.fromtimestamp(rule.last_post_at, JST))
        if rule.last_post_at
        else context.say("記録なし", "none recorded")
    )
    return [
        *numbered_rows(context, rule),
        *(Row("└ " + context.say("現在", "now"), text) for text in _standing(context, rule)),
        Row("└ " + context.say("最後の投稿", "last post"), last),
    ]


def _standing(context: Context, rule: Subscription) -> list[str]:
    """What is in force or in doubt, as the rule last knew it."""
    if rule.kind == LIMIT:
        state = state_of(rule)
        return [standing_of(context, rule)] if state.over or state.silent else []
    lines = []
    for area, town in town_states(context, [rule] if rule.kind == WATCH else [], {rule.areas}).items():
        if names := context.listed([warning_name(context, area, warning) for warning in town.in_force]):
            lines.append(names + context.say(" 発表中", " in force"))
        lines += doubt_lines(context, area, town.doubts)
    return lines


LIST = Command(
    "list",
    "一覧",
    summary=("このチャンネルの登録", "This channel's subscriptions"),
    syntax=Syntax(
        signs=(
            Sign(Cue.REGISTERED, unless=Cue.STOP | Cue.HAZARD | Cue.CRITERION, strength=88),
            Sign(Cue.REGISTERED | Cue.NOTIFY, unless=Cue.STOP, strength=88),
            Sign(Cue.NAMED | Cue.NOTIFY, strength=88),
            Sign(
                Cue.NOTIFY | Cue.TELL,
                unless=Cue.PLACE | Cue.IF | Cue.TIER | Cue.HAZARD | Cue.REPEAT | Cue.STOP,
                strength=88,
            ),
            Sign(Cue.WHAT | Cue.NOTIFY, unless=Cue.STOP | Cue.IF | Cue.HAZARD, strength=88),
        ),
        takes=Cue.NOTIFY | Cue.REPEAT | Cue.PRESENT,
    ),
    needs=Needs(Places.OPTIONAL, channel=True),
    only_looks=lambda _: True,
    request=no_request,
    act=list_channel,
)
