"""Put one late post in the place of those that waited too long."""

from collections.abc import Sequence

from sqlalchemy import Connection

from bot.channels import outbox, relay, subscriptions
from bot.channels.bulletins import with_team_words
from bot.channels.late_posts import late_post, marked_late
from bot.channels.model import LIMIT, WATCH
from bot.channels.outbox import News, Post, Priority
from bot.channels.relay import Item
from bot.channels.reported import LATE_AFTER
from bot.channels.stored_replies import freeze, thaw
from bot.context import Context
from criteria.catalog import Catalog


def bring_up_to_date(connection: Connection, catalog: Catalog, post: Post) -> Post | None:
    """A post as it should go out now. None if the channel has stopped watching since."""
    now = catalog.clock()
    context = Context(catalog, now.date(), post.reply["english"])
    is_fresh = now.timestamp() - post.composed_at < LATE_AFTER
    if post.priority != Priority.WARNING:  # with news, it is a scheduled check
        return _late_check(connection, context, post) if post.news and not is_fresh else post
    if is_fresh and post.parts_sent:
        return post
    waiting = outbox.warnings_waiting(connection, post.channel_id)
    if is_fresh and len(waiting) == 1:
        return post
    held = subscriptions.in_channel(connection, post.channel_id)
    if is_fresh and not _is_overtaken(post, waiting, {rule.id for rule in held if rule.kind == LIMIT}):
        return post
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
    reply = with_team_words(context, reply, rules, news)
    return outbox.replace(connection, waiting, reply, news, [rule.id for rule in rules], now.timestamp())


def _late_check(connection: Connection, context: Context, post: Post) -> Post:
    """It may be the channel's last word, so it ends with what the channel's watches know now."""
    held = subscriptions.in_channel(connection, post.channel_id)
    codes = {code for rule in held if rule.id in (post.rule_ids or ()) for code in rule.codes}
    states = relay.town_states(context, [rule for rule in held if rule.kind == WATCH], codes)
    reply = marked_late(context, thaw(post.reply))
    reply.sections += relay.state_sections(context, states)
    return post._replace(reply=freeze(reply))


def _is_overtaken(post: Post, waiting: Sequence[Post], limit_ids: set[int]) -> bool:
    """Whether another waiting post has the same subject, or they have waited out a failure together."""

    def subjects(each: Post) -> set[tuple[str, bool]]:
        is_of_limits = not limit_ids.isdisjoint(each.rule_ids or ())
        return {(area, is_of_limits) for area, *_ in outbox.news_of(each).items}

    own = subjects(post)
    others = [other for other in waiting if other.id != post.id]
    return any(post.failures or other.failures or ("", False) in own or own & subjects(other) for other in others)
