"""The team's own words and mentions: how they are accepted, and how they are shown."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

from bot.channels.describing import terms_of
from bot.channels.model import WATCH, Subscription
from bot.channels.team_rules import LONGEST_NOTE
from bot.context import Context, RefusalError
from bot.questions.model import TeamWords
from bot.questions.team_words import split_team_words
from bot.reply import Ping, Reply, Row, Section

_MOST_MENTIONS = 10
_LIMIT = re.compile(r"\d\D{1,5}(?:以上|以下|未満|超)|(?:over|above|below|least) -?\d")


def check_team_words(context: Context, words: TeamWords) -> None:
    if len(words.note) > LONGEST_NOTE:
        reason = context.say(
            f"メモは{LONGEST_NOTE}文字までです（{len(words.note)}文字あります）",
            f"A note is at most {LONGEST_NOTE} characters; this has {len(words.note)}",
        )
    elif len(words.mentions) > _MOST_MENTIONS:
        reason = context.say(f"メンションは{_MOST_MENTIONS}件までです", f"At most {_MOST_MENTIONS} mentions")
    else:
        return
    raise RefusalError(reason, context.say("短くして、もう一度入力してください。", "Shorten it, and try again."))


async def find_pings(context: Context, mentions: Iterable[str]) -> list[Ping]:
    """Only the adapter knows who is meant, and whether this asker may ping them."""
    pings: dict[tuple[str, str], Ping] = {}
    for mention in mentions:
        if not context.asker.find_ping:
            raise RefusalError(
                context.say("ここではメンションを使えません", "Mentions cannot be used here"),
                context.say("メンションを外して、もう一度入力してください。", "Try again without the mention."),
            )
        ping = await context.asker.find_ping(mention, context.english)
        pings[ping.kind, ping.id] = ping
    return list(pings.values())


async def with_typed_words(context: Context, wanted: Sequence[Subscription], words: TeamWords) -> list[Subscription]:
    pings = [list(ping) for ping in await find_pings(context, words.mentions)]
    return [rule._replace(note=words.note or None, pings=pings or None) for rule in wanted]


def warnings_about_notes(context: Context, rules: Iterable[Subscription]) -> list[str]:
    """A note runs to the end, so it swallows a mention or a limit that was typed after it."""
    looks_meant = any(
        rule.note and (split_team_words(rule.note)[0].mentions or (rule.kind == WATCH and _LIMIT.search(rule.note)))
        for rule in rules
    )
    warning = context.say(
        "⚠ メモの中のメンションや数値は、ただの文字です。通知に使うには「メモ:」の前に書いてください。",
        "⚠ A mention or a value inside the note is only text. To use it, put it before “note:”.",
    )
    return [warning] if looks_meant else []


def note_sections(context: Context, rules: Iterable[Subscription], *, over: Iterable[int] = ()) -> list[Section]:
    """Set apart from all that is JMA's. `over` are the IDs of rules that no longer apply."""
    ended = set(over)
    noted = sorted((rule for rule in rules if rule.note), key=lambda rule: (rule.id in ended, -rule.severity))
    names_town = len({rule.areas for rule in noted}) > 1
    rows = []
    for rule in noted:
        area = context.catalog.gazetteer.areas.get(rule.areas)
        label = f"{context.short(area)} " if area and names_town else ""
        label += terms_of(context, rule) if len(noted) > 1 else ""
        label += context.say("（今は対象外）", " (no longer applies)") if rule.id in ended else ""
        rows.append(Row(label.strip(), context.say(f"「{rule.note}」", f"“{rule.note}”")))
    heading = context.say("📝 チームのメモ（気象庁の情報ではありません）", "📝 Your team's note (not from JMA)")
    return [Section(heading, list(dict.fromkeys(rows)))] if rows else []


def pings_of(rules: Iterable[Subscription]) -> list[Ping]:
    return list({ping[:2]: ping for rule in rules for ping in rule.whom}.values())


def with_note_and_pings(context: Context, reply: Reply, rule: Subscription) -> Reply:
    """For a scheduled post, which always has both. A check's result comes first: its note may not apply today."""
    notes = note_sections(context, [rule])
    return replace(reply, sections=reply.sections + notes if rule.check else notes + reply.sections, pings=rule.whom)
