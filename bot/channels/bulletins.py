"""Queue a channel's news, and put one late post in the place of those that waited too long."""

from collections.abc import Sequence
from dataclasses import replace

from sqlalchemy import Connection

from bot.channels import limit_posts, outbox, relay, subscriptions
from bot.channels.late_posts import late_post, marked_late
from bot.channels.limits import Change, state_of
from bot.channels.model import LIMIT, WATCH, Subscription
from bot.channels.outbox import News, Post, Priority
from bot.channels.relay import Item
from bot.channels.reported import LATE_AFTER, Event, Step, wanted_in_force
from bot.channels.stored_replies import freeze, thaw
from bot.channels.team_notes import note_sections, pings_of
from bot.context import Context
from bot.reply import Reply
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
    rules, now = [watch for watch, _ in moved], catalog.clock()
    context = Context(catalog, now.date(), rules[0].english)
    states = relay.town_states(context, [watch for watch, _ in steps], {watch.areas for watch in rules})
    events = _without_repeats([event for _, step in moved for event in step.events])
    items = relay.items_of(context, events)
    feed_is_back = any(step.doubt_ended for _, step in moved)
    is_late = any(step.is_late for _, step in moved) or (after_downtime and not all(e.is_first for e in events))
    if feed_is_back or is_late:
        reply = late_post(context, items, states, feed_is_back=feed_is_back)
    elif events:
        reply = relay.news_post(context, events, states, fetched)
    else:
        reply = relay.doubt_post(context, states)
    news = News(
        # An item without text only records which town the post is about.
        [*items, *(Item(area.code, "", now.timestamp()) for area in states)],
        min((event.stamp.at.timestamp() for event in events if event.stamp and not event.is_first), default=None),
        [(watch.id, key) for watch, step in moved for key in step.raised],
    )
    reply = _with_team_words(context, reply, rules if events or feed_is_back else [], news)
    _enqueue(connection, context, rules, reply, news)


def queue_limit_news(
    connection: Connection, catalog: Catalog, changes: Sequence[tuple[Subscription, Change]], *, is_late: bool
) -> None:
    rules, now = [rule for rule, _ in changes], catalog.clock()
    context = Context(catalog, now.date(), rules[0].english)
    items = [
        Item(rule.areas, limit_posts.limit_headline(context, rule, change), (state_of(rule).time or now).timestamp())
        for rule, change in changes
    ]
    held = subscriptions.in_channel(connection, rules[0].channel_id)
    moved = {rule.id for rule in rules}
    holding = [rule for rule in held if rule.kind == LIMIT and rule.id not in moved and state_of(rule).over]
    reply = (
        late_post(context, items, {}, rules + holding) if is_late else limit_posts.limit_post(context, changes, holding)
    )
    news = News(items, raised=[(rule.id, LIMIT) for rule, change in changes if change is Change.PASSED])
    _enqueue(connection, context, rules, _with_team_words(context, reply, rules, news), news)


def _enqueue(connection: Connection, context: Context, rules: Sequence[Subscription], reply: Reply, news: News) -> None:
    now, ids = context.catalog.clock().timestamp(), [rule.id for rule in rules]
    outbox.enqueue(connection, rules[0].channel_id, reply, Priority.WARNING, now, news=news, rule_ids=ids)


def _with_team_words(context: Context, reply: Reply, rules: Sequence[Subscription], news: News) -> Reply:
    """Each rule's note, and its mentions only while what it raised still holds."""
    holding = {rule.id: _what_holds(rule) for rule in rules}
    waking = {number for number, key in news.raised if key in holding.get(number, ())}
    notes = note_sections(context, rules, over=[number for number, keys in holding.items() if not keys])
    return replace(reply, sections=notes + reply.sections, pings=pings_of(r for r in rules if r.id in waking))


def _what_holds(rule: Subscription) -> set[str]:
    if rule.kind == LIMIT:
        state = state_of(rule)
        return {LIMIT} if state.over or state.silent else set()
    return {warning.key for warning in wanted_in_force(rule)}


def _without_repeats(events: list[Event]) -> list[Event]:
    """Several rules for one town see the same event. One that has just begun sees it as already in force."""
    distinct: list[Event] = []
    whole = {(event.area, event.key) for event in events if not (event.is_first or event.is_narrowed)}
    for event in sorted(events, key=lambda event: event.is_first):
        if event.is_narrowed and (event.area, event.key) in whole:  # another rule shows all its zones
            continue
        if not any(
            (seen.area, seen.new) == (event.area, event.new) and (event.new or seen.old == event.old)
            for seen in distinct
        ):
            distinct.append(event)
    return distinct


def bring_up_to_date(connection: Connection, catalog: Catalog, post: Post) -> Post | None:
    """A post as it should go out now. None if the channel has stopped watching since."""
    now = catalog.clock()
    context = Context(catalog, now.date(), post.reply["english"])
    is_fresh = now.timestamp() - post.composed_at < LATE_AFTER
    if post.priority != Priority.WARNING:  # with news, it is a scheduled check
        return (
            post._replace(reply=freeze(marked_late(context, thaw(post.reply)))) if post.news and not is_fresh else post
        )
    waiting = outbox.warnings_waiting(connection, post.channel_id)
    if is_fresh and (post.parts_sent or not _is_overtaken(post, waiting)):
        return post
    held = subscriptions.in_channel(connection, post.channel_id)
    ids = {number for each in waiting for number in each.rule_ids or ()}
    knows_rules = all(each.rule_ids for each in waiting)  # a post of format 1 does not
    rules = [rule for rule in held if rule.id in ids or (rule.kind == WATCH and not knows_rules)]
    if not rules:
        outbox.discard(connection, waiting)
        return None
    parts, towns = [outbox.news_of(each) for each in waiting], {rule.areas for rule in rules}
    items = [Item(*item) for each in parts for item in each.items if item[0] in towns or not item[0]]
    reported_at = min(filter(None, (each.reported_at for each in parts)), default=None)
    news = News(items, reported_at, [pair for each in parts for pair in each.raised])
    watches = [rule for rule in held if rule.kind == WATCH]
    states = relay.town_states(context, watches, {rule.areas for rule in rules if rule.kind == WATCH})
    reply = late_post(context, items, states, [rule for rule in rules if rule.kind == LIMIT])
    reply = _with_team_words(context, reply, rules, news)
    return outbox.replace(connection, waiting, reply, news, [rule.id for rule in rules], now.timestamp())


def _is_overtaken(post: Post, waiting: Sequence[Post]) -> bool:
    """Whether another waiting post is about the same town, or they have waited out a failure together."""
    towns = {area for area, *_ in outbox.news_of(post).items}
    others = [other for other in waiting if other.id != post.id]
    return any(
        post.failures or other.failures or "" in towns or towns & {area for area, *_ in outbox.news_of(other).items}
        for other in others
    )
