"""A revision in words, old → new."""

from bot.answers import phrases
from bot.context import Context
from bot.reply import Row
from criteria.store.annexes import AnnexEdition
from criteria.tables.model import Criterion
from criteria.tables.revisions import Change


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


def annex_change_row(context: Context, old: AnnexEdition, new: AnnexEdition) -> Row:
    label = context.say(f"別紙{new.annex}", f"annex {new.annex}") + phrases.bracketed(
        context, f"{context.name(new.annex.hazard)}, {context.on(new.updated)}"
    )
    if old.outline == new.outline:
        return Row(
            label,
            context.say(f"一部の格子が変更（幅は {new.outline} のまま）", f"some cells changed, within {new.outline}"),
        )
    return Row(label, f"{old.outline} → {new.outline}")
