"""Queue a channel's news, with the notes and mentions of the rules that it concerns."""

from collections.abc import Sequence
from dataclasses import replace

from sqlalchemy import Connection

from bot.channels import limit_posts, outbox, relay, subscriptions
from bot.channels.late_posts import late_post
from bot.channels.limits import Change, state_of
from bot.channels.model import LIMIT, WATCH, WINDS, Subscription
from bot.channels.outbox import News, Priority
from bot.channels.relay import Item
from bot.channels.reported import Event, Step, reported_by, wanted_in_force
from bot.channels.team_notes import note_sections, pings_of
from bot.context import Context
from bot.reply import Reply
from criteria.catalog import Catalog
from criteria.hazards import Hazard
from criteria.jma.river_levels import Fetched


def queue_news(
    connection: Connection,
    catalog: Catalog,
    steps: Sequence[tuple[Subscription, Step]],
    fetched: Fetched,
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
    restored = {hazard for _, step in moved for hazard in step.doubt_ended}
    if restored or any(step.is_late for _, step in moved):
        reply = late_post(context, items, states, restored=restored)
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
    reply = with_team_words(context, reply, rules, news)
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
    _enqueue(connection, context, rules, with_team_words(context, reply, rules, news), news)


def _enqueue(connection: Connection, context: Context, rules: Sequence[Subscription], reply: Reply, news: News) -> None:
    now, ids = context.catalog.clock().timestamp(), [rule.id for rule in rules]
    outbox.enqueue(connection, rules[0].channel_id, reply, Priority.WARNING, now, news=news, rule_ids=ids)


def with_team_words(context: Context, reply: Reply, rules: Sequence[Subscription], news: News) -> Reply:
    """Each rule's note, and its mentions only while what it raised still holds."""
    holding = {rule.id: _what_holds(rule) for rule in rules}
    waking = {number for number, key in news.raised if _either_wind(key) & holding.get(number, set())}
    notes = note_sections(
        context, rules, over=[rule.id for rule in rules if not (holding[rule.id] or _is_in_doubt(rule))]
    )
    return replace(reply, sections=notes + reply.sections, pings=pings_of(r for r in rules if r.id in waking))


def _either_wind(key: str) -> set[str]:
    return set(WINDS) if key in WINDS else {key}


def _is_in_doubt(rule: Subscription) -> bool:
    return rule.kind == WATCH and bool(reported_by(rule).doubts.keys() - {Hazard.FLOOD})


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
