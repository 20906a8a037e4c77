"""Tell subscribers when their criteria change: a revision, a new season, or a split area."""

from collections import defaultdict
from datetime import date
from typing import Any, NamedTuple

from sqlalchemy import Connection, select

from bot.answers import phrases
from bot.answers.citation import cite
from bot.answers.evidence import Evidence
from bot.answers.revisions import annex_change_row, change_rows
from bot.channels import outbox, schema, subscriptions
from bot.channels.database import locked_state, save_state
from bot.channels.model import LIMIT, WATCH, Subscription
from bot.channels.outbox import Priority
from bot.context import Context
from bot.reply import Reply, Row, Section, Status
from criteria.annexes.model import Annex
from criteria.catalog import Catalog
from criteria.places.model import Area
from criteria.store.annexes import AnnexEdition
from criteria.tables.model import Criterion, Rule, Table
from criteria.tables.revisions import Change, changes_between, with_last_sound


class News(NamedTuple):
    revised: list[Change]
    annexes: list[tuple[AnnexEdition, AnnexEdition]]
    turned: list[Change]  # the rules in season before, and now


def lock(connection: Connection) -> None:
    """One process announces at a time."""
    locked_state(connection, "announcing")


def announce(connection: Connection, catalog: Catalog, codes: set[str]) -> None:
    """Compare these areas with what was last announced, in whichever process, and queue the differences."""
    lock(connection)
    areas = catalog.gazetteer.areas
    news = {
        areas[code]: found for code in sorted(codes & areas.keys()) if any(found := _news(connection, catalog, code))
    }
    by_channel: dict[int, list[Subscription]] = defaultdict(list)
    for subscription in subscriptions.everywhere(connection) if news else ():
        by_channel[subscription.channel_id].append(subscription)
    for channel_id, own in by_channel.items():
        context = Context(catalog, catalog.clock().date(), own[0].english)
        for reply in filter(
            None, (_post(context, own, news, seasonal=False), _post(context, own, news, seasonal=True))
        ):
            outbox.enqueue(connection, channel_id, reply, Priority.NOTICE, catalog.clock().timestamp())


def _news(connection: Connection, catalog: Catalog, code: str) -> News:
    news, today = News([], [], []), catalog.clock().date()
    stored: dict[str, Any] = locked_state(connection, f"announced:{code}") or {}
    state = stored | {"day": max(str(today), stored.get("day", ""))}
    # A process whose data is behind must not announce the way back.
    if (edition := catalog.edition(code)) and list(edition.order) > stored.get("order", []):
        state["order"] = list(edition.order)
        table = edition.table
        if announced := locked_state(connection, f"announced-table:{code}"):
            table = with_last_sound(Table.model_validate(announced), table)  # a row in doubt is no news yet
            news.revised.extend(changes_between(Table.model_validate(announced), table))
        save_state(connection, f"announced-table:{code}", table.model_dump(mode="json", exclude_defaults=True))
    if edition and stored.get("day", str(today)) < str(today):
        before = date.fromisoformat(stored["day"])
        pairs = (Change(_in_season(item, before), _in_season(item, today)) for item in edition.table.criteria)
        news.turned.extend(pair for pair in pairs if pair.old.rules != pair.new.rules)
    annexes = state["annexes"] = dict(stored.get("annexes", {}))
    for new in {held.annex: held for held in catalog.annexes.history(code)}.values():
        old = annexes.get(new.annex)
        if not old or (str(new.updated) >= old[0] and new.digest not in old[1]):
            annexes[new.annex] = [
                str(new.updated),
                [*(old[1] if old and old[0] == str(new.updated) else ()), new.digest],
                new.outline,
            ]
            if old:
                news.annexes.append((AnnexEdition(Annex(new.annex), date.fromisoformat(old[0]), "", old[2]), new))
    if state != stored:
        save_state(connection, f"announced:{code}", state)
    return news


def _in_season(criterion: Criterion, day: date) -> Criterion:
    def counts(rule: Rule) -> bool:
        return bool(rule.season and not rule.season.vague and rule.season.allows(day))

    return criterion.model_copy(update={"rules": tuple(filter(counts, criterion.rules))})


def _post(context: Context, own: list[Subscription], news: dict[Area, News], *, seasonal: bool) -> Reply | None:
    evidence, sections = Evidence(context), []
    for area, found in news.items():
        mine = [subscription for subscription in own if area.code in subscription.codes]
        changes = [
            change
            for change in (found.turned if seasonal else found.revised)
            if any(s.covers(change.new.hazard) for s in mine)
        ]
        if seasonal:
            rows = [
                Row(
                    context.name(new.kind),
                    f"{_season_text(context, old)} → {_season_text(context, new)}",
                    tier=new.tier,
                )
                for old, new in changes
            ]
        else:
            rows = change_rows(context, changes)
            rows += [
                annex_change_row(context, *pair)
                for pair in found.annexes
                if any(s.covers(pair[1].annex.hazard) for s in mine)
            ]
        if rows:
            evidence.edition(area)
            sections.append(Section(context.place(area), rows))
    if seasonal:
        title = context.say("季節により発表基準が切り替わりました", "A seasonal threshold has turned over")
    else:
        title = context.say("気象庁が発表基準を改定しました", "JMA has revised its criteria")
    return cite(evidence, Reply(Status.OK, title, sections=sections, english=context.english)) if sections else None


def _season_text(context: Context, criterion: Criterion) -> str:
    if not criterion.rules:
        return context.say("この時期の基準なし", "no rule for the season")
    return phrases.one_line(phrases.rows_of(context, criterion))


def move_split_areas(connection: Connection, catalog: Catalog, codes: set[str]) -> None:
    """Move subscriptions from an area that JMA has split to its parts, and say so."""
    gazetteer = catalog.gazetteer
    moved = {code: parts for code in codes if code not in gazetteer.areas and (parts := gazetteer.areas_for(code))}
    if not moved or not gazetteer.has_area_list:
        return
    lock(connection)
    affected = {s.channel_id for s in subscriptions.everywhere(connection) if moved.keys() & set(s.codes)}
    for channel_id in sorted(affected):
        connection.execute(
            select(schema.channels.c.id).where(schema.channels.c.id == channel_id).with_for_update(key_share=True)
        )
        own = subscriptions.in_channel(connection, channel_id)
        kept = [subscription for subscription in own if not moved.keys() & set(subscription.codes)]
        for old in (subscription for subscription in own if subscription not in kept):
            current = list(dict.fromkeys(area.code for code in old.codes for area in gazetteer.areas_for(code)))
            subscriptions.remove(connection, [old])
            # A limit is about its one station, which stays.
            for areas in {WATCH: current, LIMIT: current[:1]}.get(old.kind, [" ".join(current)]):
                new = old._replace(areas=areas, last_reported=None if old.kind == WATCH else old.last_reported)
                if not any(new.is_twin_of(other) for other in kept):
                    subscriptions.add(connection, new)
                    kept.append(new)
        context = Context(catalog, catalog.clock().date(), own[0].english)
        rows = [
            Row(gazetteer.places[code[:5] + "00"].name, "→ " + context.listed([area.name for area in parts]))
            for code, parts in moved.items()
            if any(code in subscription.codes for subscription in own)
        ]
        title = context.say(
            "気象庁の発表区域に合わせて、登録を移しました", "Subscriptions have moved to JMA's split areas"
        )
        outbox.enqueue(
            connection,
            channel_id,
            Reply(Status.OK, title, sections=[Section("", rows)], english=context.english),
            Priority.NOTICE,
            catalog.clock().timestamp(),
        )
