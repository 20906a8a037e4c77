"""What a rule would post, as a drill. Nothing here reads JMA's state or changes the channel's."""

from collections.abc import Sequence
from dataclasses import replace

from bot.answers.citation import cite
from bot.answers.evidence import Evidence
from bot.answers.in_force import RELAYED
from bot.channels import limit_posts, relay
from bot.channels.describing import station_of
from bot.channels.limits import Change
from bot.channels.model import LIMIT, WATCH, Subscription
from bot.channels.reported import Event, Reported, floors_of, is_wanted
from bot.channels.team_notes import note_sections, pings_of
from bot.channels.team_rules import CHECK_NAMES
from bot.commands.post import SummaryRequest, summary
from bot.context import Context
from bot.questions.topic import Topic
from bot.reply import Reply, Row, Section, Status
from criteria.hazards import Hazard, WarningKind
from criteria.jma.feed import CODE_OF
from criteria.jma.situation import Active, River


def drill_post(context: Context, rule: Subscription, held: Sequence[Subscription]) -> Reply:
    """With the notes and mentions of every rule that the same event would set off."""
    rules, context = [rule], replace(context, english=rule.english)
    if rule.kind == WATCH:
        warning = _mildest_warning(context, rule)
        same_town = [other for other in held if other.kind == WATCH and other.areas == rule.areas]
        rules = [other for other in same_town if is_wanted(warning, floors_of(other))]
        reply = _of_warning(context, rule, warning)
    else:
        reply = _of_limit(context, rule) if rule.kind == LIMIT else _of_schedule(context, rule)
    reply.sections[:0] = note_sections(context, rules)
    return _marked(context, replace(reply, pings=pings_of(rules)))


def _mildest_warning(context: Context, watch: Subscription) -> Active:
    floors = watch.floors
    kinds = [WarningKind(hazard, tier) for hazard in Hazard if hazard in floors for tier in hazard.tiers]
    kind = next((kind for kind in kinds if kind.tier >= floors[kind.hazard]), kinds[-1])
    if kind.hazard is Hazard.FLOOD:
        return Active(code="", river=River(code="", name=context.say("河川名", "the river's name"), tier=kind.tier))
    return Active(code=CODE_OF[kind])


def _of_warning(context: Context, watch: Subscription, warning: Active) -> Reply:
    area = context.catalog.gazetteer.areas_for(watch.areas)[0]
    as_if = watch._replace(areas=area.code, last_reported=Reported(warnings={warning.key: warning}).stored())
    states = relay.town_states(context, [as_if], {area.code})
    reply = relay.news_post(context, [Event(area, None, warning, None)], states, {})
    # JMA said none of this.
    title = reply.title.removeprefix(context.say(*relay.FROM_JMA))
    return replace(reply, title=title, source=reply.source.removeprefix(context.say(*RELAYED)))


def _of_limit(context: Context, rule: Subscription) -> Reply:
    rows = [
        Row(
            context.say("観測", "observed"),
            context.say("（ここに観測値と時刻が入ります）", "(the reading and its time go here)"),
        ),
        Row(context.say("観測所", "station"), station_of(context, rule.limit)),
    ]
    return replace(limit_posts.limit_post(context, [(rule, Change.PASSED)]), sections=[Section("", rows)], source="")


def _of_schedule(context: Context, rule: Subscription) -> Reply:
    areas = tuple(area for code in rule.codes for area in context.catalog.gazetteer.areas_for(code))
    if not rule.check:
        evidence = Evidence(context)
        return cite(evidence, summary(evidence, SummaryRequest(areas, Topic(rule.asks))))
    # A real warning under a drill's mark would be ignored, so none is shown.
    what = context.listed([context.say(*CHECK_NAMES[part]) for part in rule.check.parts])
    rows = [Row(context.short(area), context.say(f"（ここに{what}が入ります）", f"({what} go here)")) for area in areas]
    return Reply(
        Status.OK, context.say(f"定時の確認：{what}", f"Scheduled check: {what}"), sections=[Section("", rows)]
    )


def _marked(context: Context, reply: Reply) -> Reply:
    """A notification may show any one line, so every line says it."""
    mark = context.say("【訓練】", "[DRILL] ")
    caution = context.say(
        "これは訓練です。実際の発表や観測ではありません。", "This is a drill, and no real warning or reading."
    )

    def marked(row: Row) -> Row:
        return row._replace(label=mark + row.label) if row.label else row._replace(text=mark + row.text)

    return Reply(
        Status.OK,
        mark + reply.title,
        [mark + line for line in (caution, *reply.lead)],
        [Section(heading and mark + heading, [*map(marked, rows)], tier) for heading, rows, tier in reply.sections],
        [mark + note for note in reply.notes],
        reply.source and mark + reply.source,
        pings=reply.pings,
        english=context.english,
    )
