"""What a reply owes its reader when a row is in doubt, or a table is missing or was refused."""

from bot.answers.evidence import Evidence
from bot.context import Context
from bot.reply import Choice, Reply
from criteria.errors import StoreError
from criteria.faults import Fault
from criteria.places.model import Area
from criteria.store.originals import KeptTable, Originals

_MOST_AREAS = 5
_MOST_ROWS = 4


def add_table_doubts(evidence: Evidence, reply: Reply) -> None:
    """A note on each, and a button for JMA's own page wherever the fault may be in our reading of it."""
    context = evidence.context
    doubted: dict[Area, list[str]] = {}
    for area, criterion in evidence.criteria:
        if criterion.doubt:
            doubted.setdefault(area, []).append(context.name(criterion.kind))
    refused = {area: found for area in (*evidence.missing, *evidence.editions) if (found := refusal_of(context, area))}
    if doubted:
        reply.notes.append(_doubt_note(context, doubted))
    reply.notes += _refusal_notes(evidence, refused)
    reply.notes += _absence_notes(context, [area for area in evidence.missing if area not in refused])
    offered = list(doubted | refused)[:_MOST_AREAS]
    reply.choices[:0] = [original_button(context, area, named=len(reply.areas) > 1) for area in offered]


def refusal_of(context: Context, area: Area) -> KeptTable | None:
    """The refused file that is why an area has no table, or may have an old one."""
    originals = Originals(context.catalog.database)
    try:
        if not (held := context.catalog.edition(area.code)):
            return originals.any_refusal(area.code)
        refused = originals.refusal(area.code)
    except StoreError:  # a warning is relayed all the same, and says that the data cannot be read
        return None
    return refused if refused and refused.may_replace(held) else None


def no_table_title(context: Context, area: Area) -> str:
    name = context.place(area)
    if refusal_of(context, area):
        return context.say(f"{name}の基準表を読み取れませんでした", f"The table for {name} could not be read")
    return context.say(f"{name}の基準表がありません", f"No table for {name}")


def original_button(context: Context, area: Area, *, named: bool) -> Choice:
    if context.asker.uploads_are_public:
        label = context.say("原本をチャンネルに投稿", "Post the original")
    else:
        label = context.say("原本を見る", "See the original")
    name = context.say(f"（{area.name}）", f" ({context.short(area)})") if named else ""
    return Choice(label + name, context.command(context.say("原本", "original") + f" jma:{area.code}"))


def reason_for(context: Context, table: KeptTable) -> str:
    fault = table.fault or Fault.UNREADABLE
    return context.say(fault.japanese, fault.english)


def _few(context: Context, items: list[str], most: int, separator: str) -> str:
    items = list(dict.fromkeys(items))
    more = len(items) - most
    return separator.join(items[:most]) + (context.say(f" ほか{more}件", f" and {more} more") if more > 0 else "")


def _doubt_note(context: Context, doubted: dict[Area, list[str]]) -> str:
    rows = {area: _few(context, names, _MOST_ROWS, context.say("・", ", ")) for area, names in doubted.items()}
    each = [context.say(f"{area.name}の{names}", f"{context.short(area)}: {names}") for area, names in rows.items()]
    listed = _few(context, each, _MOST_AREAS, context.say("、", "; "))
    return context.say(
        f"⚠ {listed}は、確実に読み取れないため数値として扱っていません。",
        f"⚠ Not read with certainty, so no value is used: {listed}. ",
    ) + _see_original(context, next(iter(doubted)))


def _refusal_notes(evidence: Evidence, refused: dict[Area, KeptTable]) -> list[str]:
    """One for the areas without a table, and one for those that still have an earlier one."""
    context, notes = evidence.context, []
    for is_held in (False, True):
        if not (areas := [area for area in refused if (area in evidence.editions) is is_held]):
            continue
        names = _few(context, [context.short(area) for area in areas], _MOST_AREAS, context.say("・", ", "))
        reasons = _few(context, [reason_for(context, refused[area]) for area in areas], 2, context.say("、", "; "))
        if is_held:
            text = context.say(
                f"⚠ {names}の最新のファイルを読み取れなかったため（{reasons}）、その前に得た表で答えています。",
                f"⚠ The latest file for {names} could not be read ({reasons}), so this is from the table held before. ",
            )
        else:
            text = context.say(
                f"⚠ {names}の基準表を読み取れませんでした（{reasons}）。",
                f"⚠ The table for {names} could not be read: {reasons}. ",
            )
        notes.append(text + _see_original(context, areas[0]))
    return notes


def _see_original(context: Context, area: Area) -> str:
    return context.say(
        f"気象庁の表は「原本 {area.name}」で確認できます。", f"“original {area.name}” shows JMA's own page."
    )


def _absence_notes(context: Context, areas: list[Area]) -> list[str]:
    if not areas:
        return []
    names = context.listed([context.short(area) for area in areas])
    if causes := dict.fromkeys(context.failures[area.code] for area in areas if area.code in context.failures):
        cause = "; ".join(causes)
        detail = f"（詳細：{cause}）" if context.asker.is_operator else ""
        return [
            context.say(
                f"{names}の基準表を気象庁から取得できませんでした。少し待ってもう一度試すか、リンク先で確認してください。{detail}",
                f"Could not fetch the table for {names} from JMA ({cause}). Try again shortly, or follow the link.",
            )
        ]
    note = context.say(
        f"{names}の基準表は取り込まれていません。気象庁のリンク先で確認できます。",
        f"No table is held for {names}. Follow the link to JMA.",
    )
    if context.asker.is_operator:
        command = "criteria sync " + " ".join(area.prefecture + area.name for area in areas[:3])
        note += context.say(
            f"追加するには {command} か criteria import を実行してください。",
            f" To add it, run {command} or criteria import.",
        )
    return [note]
