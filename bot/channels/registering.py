"""Register subscriptions: the step that `subscribe` and `watch` share."""

from collections.abc import Callable, Sequence

from bot.channels.channel import Channel, Edit
from bot.channels.describing import describe, details_of
from bot.channels.model import LIMIT, ChannelState, Subscription
from bot.channels.team_notes import warnings_about_notes
from bot.context import Context, RefusalError
from bot.reply import Reply, Row, Section

MOST_SUBSCRIPTIONS = 50

Merge = Callable[[Subscription, Subscription], Subscription]  # what a held one becomes when its twin is asked for


async def register(
    context: Context, channel: Channel, wanted: Sequence[Subscription], confirmation: Reply, merge: Merge
) -> Reply:
    """`confirmation` has the command's own title and details; what was registered is added here."""

    def with_wanted(state: ChannelState) -> Edit:
        return Edit(state._replace(subscriptions=_merged(context, state.subscriptions, wanted, merge), paused=None))

    before = await channel.state()
    after = with_wanted(before).state
    if after.subscriptions == before.subscriptions:
        confirmation.title = context.say("すでに登録されています", "Already subscribed")
    confirmation.sections.insert(
        0, Section("", [row for rule in wanted for row in (describe(context, rule), *details_of(context, rule))])
    )
    confirmation.sections += _earlier_rules(context, wanted, before.subscriptions, after.subscriptions)
    confirmation.lead += warnings_about_notes(context, wanted)
    confirmation.notes.append(
        context.say(f"確認と解除：{context.asker.prefix} 一覧", f"To review or remove: {context.asker.prefix} list")
    )
    if after != before:
        # The confirmation is the proof that the bot can post here, so nothing is saved without it.
        await channel.post(confirmation)
        await channel.edit(with_wanted)
    return confirmation


def _earlier_rules(
    context: Context, wanted: Sequence[Subscription], before: Sequence[Subscription], after: Sequence[Subscription]
) -> list[Section]:
    """Someone who corrects a note or a value must see whether the old rule has changed, or stands beside the new."""
    rows = []
    for old, now in zip(before, after, strict=False):
        label, text, *_ = describe(context, old)
        label = f"#{old.id} {label}"
        if now != old:
            rows.append(Row(label, f"{text} → {describe(context, now).text}"))
        elif any(_is_alike(old, new) for new in wanted) and not any(map(old.is_twin_of, wanted)):
            rows += [Row(label, text + context.say("（そのまま有効）", " (still stands)")), *details_of(context, old)]
    return [Section(context.say("これまでの登録", "Earlier rules"), rows)] if rows else []


def _is_alike(old: Subscription, new: Subscription) -> bool:
    same_measure = old.kind != LIMIT or (new.kind == LIMIT and old.limit.measure == new.limit.measure)
    return (old.kind, old.areas) == (new.kind, new.areas) and same_measure


def _merged(
    context: Context, held: Sequence[Subscription], wanted: Sequence[Subscription], merge: Merge
) -> tuple[Subscription, ...]:
    result = list(held)
    for new in wanted:
        twin = next((position for position, old in enumerate(result) if old.is_twin_of(new)), None)
        if twin is None:
            result.append(new)
        else:
            result[twin] = merge(result[twin], new)
    if len(result) > MOST_SUBSCRIPTIONS:
        raise RefusalError(
            context.say(
                f"登録は1チャンネルにつき{MOST_SUBSCRIPTIONS}件までです",
                f"At most {MOST_SUBSCRIPTIONS} subscriptions a channel",
            ),
            context.say("不要なものを解除してください。", "Remove one first. ") + context.example("一覧", "list"),
        )
    return tuple(result)
