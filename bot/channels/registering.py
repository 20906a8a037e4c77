"""Register subscriptions: the step that `subscribe` and `watch` share."""

from collections.abc import Callable, Sequence

from bot.channels.channel import Channel, Edit
from bot.channels.describing import describe, details_of
from bot.channels.model import ChannelState, Subscription
from bot.context import Context, RefusalError
from bot.reply import Reply, Section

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
    confirmation.notes.append(
        context.say(f"確認と解除：{context.asker.prefix} 一覧", f"To review or remove: {context.asker.prefix} list")
    )
    if after != before:
        # The confirmation is the proof that the bot can post here, so nothing is saved without it.
        await channel.post(confirmation)
        await channel.edit(with_wanted)
    return confirmation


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
