"""Queue a channel's news, and put one late post in the place of those that waited too long."""

from collections.abc import Sequence

from sqlalchemy import Connection

from bot.channels import outbox, relay, subscriptions
from bot.channels.model import WATCH, Subscription
from bot.channels.outbox import Post, Priority
from bot.channels.relay import Item
from bot.channels.reported import LATE_AFTER, Event, Step
from bot.context import Context
from criteria.catalog import Catalog
from criteria.jma.river_levels import Fetched


def queue_news(
    connection: Connection,
    catalog: Catalog,
    steps: Sequence[tuple[Subscription, Step]],
    fetched: Fetched,
    *,
    after_downtime: bool,
) -> None:
    """`steps` are all of one channel's watches, as they now stand. One poll gives it at most one post."""
    moved = [(watch, step) for watch, step in steps if step.events or step.doubt_began or step.doubt_ended]
    if not moved:
        return
    first, now = moved[0][0], catalog.clock()
    context = Context(catalog, now.date(), first.english)
    states = relay.town_states(context, [watch for watch, _ in steps], {watch.areas for watch, _ in moved})
    events = _without_repeats([event for _, step in moved for event in step.events])
    items = relay.items_of(context, events)
    feed_is_back = any(step.doubt_ended for _, step in moved)
    is_late = any(step.is_late for _, step in moved) or (after_downtime and not all(e.is_first for e in events))
    if feed_is_back or is_late:
        reply = relay.late_post(context, items, states, feed_is_back=feed_is_back)
    elif events:
        reply = relay.news_post(context, events, states, fetched)
    else:
        reply = relay.doubt_post(context, states)
    # An item without text only records which town the post is about.
    news = [*items, *(Item(area.code, "", now.timestamp()) for area in states)]
    reported_at = [event.stamp.at.timestamp() for event in events if event.stamp and not event.is_first]
    outbox.enqueue(
        connection,
        first.channel_id,
        reply,
        Priority.WARNING,
        now.timestamp(),
        news=outbox.News(news, min(reported_at, default=None)),
    )


def _without_repeats(events: list[Event]) -> list[Event]:
    return [event for position, event in enumerate(events) if event not in events[:position]]


def bring_up_to_date(connection: Connection, catalog: Catalog, post: Post) -> Post | None:
    """A relayed post as it should go out now. None if the channel has stopped watching since."""
    now = catalog.clock()
    if post.priority != Priority.WARNING:
        return post
    waiting = outbox.warnings_waiting(connection, post.channel_id)
    is_fresh = now.timestamp() - post.composed_at < LATE_AFTER
    if is_fresh and (len(waiting) == 1 or post.parts_sent):
        return post
    watches = [item for item in subscriptions.in_channel(connection, post.channel_id) if item.kind == WATCH]
    news = [outbox.news_of(each) for each in waiting]
    still_watched = {watch.areas for watch in watches} | ({""} if watches else set())
    if not (items := [Item(*item) for each in news for item in each.items if item[0] in still_watched]):
        outbox.discard(connection, waiting)
        return None
    context = Context(catalog, now.date(), post.reply["english"])
    codes = {item.area for item in items}
    states = relay.town_states(context, watches, set() if "" in codes else codes)
    reply = relay.late_post(context, [item for item in items if item.text], states)
    reported_at = min(filter(None, (each.reported_at for each in news)), default=None)
    return outbox.replace(connection, waiting, reply, outbox.News(items, reported_at), now.timestamp())
