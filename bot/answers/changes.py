"""What revisions changed, old → new."""

from itertools import pairwise
from typing import TYPE_CHECKING

from bot.answers import phrases
from bot.answers.sheet import Sheet
from bot.context import Context
from bot.questions.model import Question
from bot.reply import Reply, Row, Section, Status
from criteria.places.model import Area
from criteria.tables.model import Criterion
from criteria.tables.revisions import Change, changes_between

if TYPE_CHECKING:
    from criteria.store.annexes import AnnexEdition

_MOST_REVISIONS = 5


def changes(context: Context, question: Question, areas: list[Area]) -> Reply:
    sheet = Sheet(context)
    names = context.listed([context.place(place) for place in question.places])
    reply = Reply(
        Status.OK, context.say(f"{names}の基準の改定", f"Revisions for {names}"), areas=areas, data={"changes": []}
    )
    hazards = question.hazards
    for area in (area for area in areas if sheet.edition(area)):
        tables = [edition.table for edition in context.catalog.history(area.code)]
        sections = []
        for new, old in pairwise(tables):
            found = [change for change in changes_between(old, new) if not hazards or change.new.hazard in hazards]
            dates = f"{context.on(old.header.edition)} → {context.on(new.header.edition)}"
            sections += [Section(f"{context.short(area)} {dates}", change_rows(context, found))] * bool(found)
            reply.data["changes"] += [
                {
                    "area": area.code,
                    "name": after.name,
                    "edition": str(new.header.edition),
                    "old": before.text,
                    "new": after.text,
                }
                for before, after in found
            ]
        revised = [
            (before, after)
            for before, after in pairwise(context.catalog.annexes.history(area.code))
            if before.annex is after.annex and (not hazards or after.annex.hazard in hazards)
        ]
        revised.sort(key=lambda pair: pair[1].updated, reverse=True)
        annex_rows = [annex_change_row(context, *pair) for pair in revised[: 2 * _MOST_REVISIONS]]
        reply.sections += sections[:_MOST_REVISIONS] + [
            Section(context.short(area) + context.say(" 別紙", " annexes"), annex_rows)
        ] * bool(revised)
        if not sections and not revised:
            since = context.on(tables[-1].header.edition)
            reply.lead.append(
                context.say(
                    f"{area.name}：手元にある{since}の版以降、改定は記録されていません。",
                    f"{context.short(area)}: no revision is recorded since the edition of {since}.",
                )
            )
    return sheet.finish(reply)


def change_rows(context: Context, found: list[Change]) -> list[Row]:
    rows = []
    for old, new in found:
        before, after = _stated(context, old), _stated(context, new)
        if before == after:  # a footnote changed
            before, after = (phrases.wording(context, " ".join((item.text, *item.notes))) for item in (old, new))
        rows.append(Row(context.name(new.kind), f"{before} → {after}", tier=new.tier))
    return rows


def _stated(context: Context, criterion: Criterion) -> str:
    return phrases.one_line(phrases.rows_of(context, criterion))


def annex_change_row(context: Context, old: "AnnexEdition", new: "AnnexEdition") -> Row:
    label = context.say(f"別紙{new.annex}", f"annex {new.annex}") + phrases.bracketed(
        context, f"{context.name(new.annex.hazard)}, {context.on(new.updated)}"
    )
    if old.outline == new.outline:
        return Row(
            label,
            context.say(f"一部の格子が変更（幅は {new.outline} のまま）", f"some cells changed, within {new.outline}"),
        )
    return Row(label, f"{old.outline} → {new.outline}")
