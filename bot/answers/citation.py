"""The source, links and notes that a reply owes to the data that it drew on."""

from datetime import timedelta

from bot.answers import phrases
from bot.answers.evidence import Evidence
from bot.answers.table_doubts import add_table_doubts
from bot.reply import Link, Reply, Status
from criteria.annexes.model import Annex
from criteria.hazards import Hazard
from criteria.jma import urls

STALE_AFTER = timedelta(days=60)
_MOST_LINKS = 5


def cite(evidence: Evidence, reply: Reply) -> Reply:
    """Add the source, the links, and what the reader must know about the data."""
    context = evidence.context
    reply.criteria = evidence.criteria
    reply.areas = reply.areas or [*evidence.editions, *evidence.missing]
    if evidence.annex_data:
        reply.data["annex_values"] = evidence.annex_data
    add_table_doubts(evidence, reply)
    if evidence.missing:
        reply.status = reply.status if evidence.editions or not evidence.rests_on_tables else Status.NO_DATA
    reply.notes += _annex_notes(evidence) + _age_notes(evidence)
    if any(edition.header.edition > context.day for edition in evidence.editions.values()):
        reply.notes.append(
            context.say(
                "この基準表は対象日より後の日付の版です。その日の基準とは異なる場合があります。",
                "This edition is dated after that day, when other criteria may apply.",
            )
        )
    remarks = dict.fromkeys(remark for edition in evidence.editions.values() for remark in edition.header.remarks)
    reply.notes += [phrases.wording(context, remark) for remark in remarks]
    reply.source += _source(evidence)
    reply.links = list(dict.fromkeys(_links(evidence) + reply.links))
    return reply


def _annex_notes(evidence: Evidence) -> list[str]:
    context, notes = evidence.context, []
    if evidence.unloaded:
        names, area = context.listed(sorted(evidence.unloaded)), next(iter(evidence.unloaded.values()))
        command = f"criteria sync {area.prefecture}{area.name}"
        if context.fetches_annexes:
            next_step = context.say(
                "取得を試みています。数分後にもう一度どうぞ。", "Fetching is under way; ask again in a few minutes."
            )
        elif context.asker.is_operator:
            next_step = context.say(f"取り込むには {command}", f"To load them: {command}")
        else:
            next_step = context.say("数値はリンク先の別紙で確認できます。", "Follow the link to JMA's annexes.")
        notes.append(
            context.say(
                f"別紙{names}の数値は未取得のため、発表の条件のみ示しています。",
                f"The values of annex {names} are not loaded, so only the rule is shown. ",
            )
            + next_step
        )
    by_cell = any(
        held and hazard in (Hazard.RAIN, Hazard.LANDSLIDE) for (_, hazard), held in evidence.annexes_read.items()
    )
    if by_cell and not evidence.site.mesh:
        notes.append(
            context.say(
                "この値に達すると予想されるときに発表されます。値は1km格子ごとに異なり、「〜」は区域内の幅です。"
                "緯度,経度を付けるとその地点の値を表示します。",
                "Issued when a value is expected. Values differ by 1 km cell; a range covers the area. Add "
                "latitude,longitude for one site.",
            )
        )
    if evidence.annexes_read and evidence.notices_unread:
        notes.append(
            context.say(
                "地震後などの暫定基準の有無は確認できていません。",
                "Whether provisional criteria apply has not been checked.",
            )
        )
    return notes


def _age_notes(evidence: Evidence) -> list[str]:
    today = evidence.context.catalog.clock().date()
    days = [(edition.checked or edition.header.edition, edition.checked) for edition in evidence.editions.values()]
    days += [(held.checked, held.checked) for annexes in evidence.annexes_read.values() for held in annexes.values()]
    if not days or today - (oldest := min(day for day, _ in days)) <= STALE_AFTER:
        return []
    when = evidence.context.on(oldest)
    return [
        evidence.context.say(
            f"このデータは{when}以降、気象庁の最新版と照合されていません。",
            f"This data has not been checked against JMA since {when}.",
        )
    ]


def _source(evidence: Evidence) -> str:
    context = evidence.context
    if not evidence.editions:
        return ""
    headers = [edition.header for edition in evidence.editions.values()]
    offices = list(dict.fromkeys(header.office for header in headers if header.office != "気象庁"))
    office = phrases.bracketed(context, context.listed(offices)) if 0 < len(offices) <= 3 else " "
    dates = context.listed([context.on(day) for day in sorted({header.edition for header in headers})])
    source = context.say(
        f"出典：気象庁{office}{dates}現在の基準を加工して作成",
        f"Source: JMA{office.rstrip()}, criteria as of {dates}, processed.",
    )
    dated: dict[str, list[str]] = {}
    for held in (held for annexes in evidence.annexes_read.values() for held in annexes.values()):
        if held.annex is Annex.TIDE:
            when = context.on(held.checked)
            dated[
                context.say(
                    f"高潮の高さは潮位観測情報の tide_area.json（{when}取得。別紙4そのものではありません）",
                    f"Heights from tide_area.json (read {when}), not annex 4 itself",
                )
            ] = []
        else:
            when = context.on(held.updated) if held.updated else context.say("日付なし", "undated")
            dated.setdefault(context.say(f"別紙{{}}（{when}更新）", f"Annex {{}} (updated {when})"), []).append(
                held.annex
            )
    return " ／ ".join([source, *(text.format(context.listed(sorted(names))) for text, names in dated.items())])


def _links(evidence: Evidence) -> list[Link]:
    context, areas = evidence.context, [*evidence.editions, *evidence.missing]
    if len(areas) > _MOST_LINKS:
        return [
            Link(
                context.say("気象庁の基準一覧", "JMA's criteria"),
                urls.JMA_ORIGIN + urls.CRITERIA_HOME + "index.html",
            )
        ]
    links = []
    for area in areas:
        source = evidence.editions[area].source if area in evidence.editions else None
        label = context.say("原本", "Original") if len(areas) == 1 else context.short(area)
        links.append(Link(label, urls.JMA_ORIGIN + source if source else urls.table_url(area)))
    # Annexes get renamed, and a split city has no PDF under its own code; the index always leads on.
    for area in dict.fromkeys([area for area, _ in evidence.annexes_read] + evidence.missing):
        label = (
            context.say("別紙", "Annexes") if area in evidence.editions else context.say("気象台の一覧", "JMA's index")
        )
        if all(link.url != urls.index_url(area) for link in links):
            links.append(Link(label, urls.index_url(area)))
    return links
