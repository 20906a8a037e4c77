"""What an answer draws on, gathered as it is written, so that no value goes out without its source and caveats."""

from datetime import timedelta

from bot.answers import phrases
from bot.context import Context
from bot.reply import Link, Reply, Row, Status
from criteria.annexes.model import Annex, HeldAnnex
from criteria.hazards import Hazard
from criteria.jma import urls
from criteria.places.model import Area
from criteria.store.editions import Edition
from criteria.tables.model import Criterion, Table

STALE_AFTER = timedelta(days=60)
_MOST_LINKS = 5


class Sheet:
    def __init__(self, context: Context, mesh: str | None = None, river: str | None = None) -> None:
        self.context = context
        self.mesh = mesh
        self.river = river
        self.editions: dict[Area, Edition] = {}
        self.missing: list[Area] = []
        self.criteria: list[tuple[Area, Criterion]] = []
        self._annexes: dict[tuple[Area, Hazard], dict[Annex, HeldAnnex]] = {}
        self._unloaded: dict[Annex, Area] = {}
        self._annex_data: list[dict[str, object]] = []
        self._notices: dict[Area, list[tuple[str, tuple[Hazard, ...]]]] = {}
        self._notices_unread = False

    def edition(self, area: Area) -> Edition | None:
        if edition := self.context.catalog.edition(area.code):
            self.editions[area] = edition
        elif area not in self.missing:
            self.missing.append(area)
        return edition

    def table(self, area: Area) -> Table | None:
        edition = self.edition(area)
        return edition.table if edition else None

    def annexes(self, area: Area, hazard: Hazard) -> dict[Annex, HeldAnnex]:
        if (area, hazard) not in self._annexes:
            from criteria.annexes.values import narrowed

            held = self.context.catalog.annexes.held(area, hazard)
            self._annexes[area, hazard] = narrowed(held, self.mesh) if self.mesh else held
        return self._annexes[area, hazard]

    def rows(self, area: Area, criterion: Criterion, zones: tuple[str, ...] = ()) -> list[Row]:
        """A criterion's values, and for an annex hazard its rule."""
        self.criteria.append((area, criterion))
        if not criterion.hazard.has_levels:
            return phrases.rows_of(self.context, criterion, zones)
        from bot.answers.annex_rules import annex_values, rule_rows

        found = annex_values(self.context, criterion, self.annexes(area, criterion.hazard), self.river)
        self._unloaded |= dict.fromkeys(found.missing, area)
        if found.data:
            self._annex_data.append({"area": area.code, "name": criterion.name, "mesh": self.mesh} | found.data)
        return found.rows + rule_rows(self.context, criterion, under_values=bool(found.rows) and not found.missing)

    def caveats(self, area: Area, criterion: Criterion) -> list[Row]:
        """The footnotes and notices that belong beside a criterion's values."""
        own = phrases.out_of_season(self.context, criterion) + phrases.footnotes(self.context, criterion)
        return self.notices(area, criterion.hazard) + own

    def notices(self, area: Area, hazard: Hazard | None = None) -> list[Row]:
        """JMA's notices of provisional criteria. Each is given once, where it first applies."""
        if area not in self._notices:
            notices, checked_at = self.context.catalog.notices(area)
            self._notices[area] = list(notices)
            self._notices_unread |= not checked_at or self.context.catalog.clock() - checked_at > timedelta(days=1)
        due = [notice for notice in self._notices[area] if hazard is None or hazard in notice[1]]
        self._notices[area] = [notice for notice in self._notices[area] if notice not in due]
        label = self.context.say("⚠ 暫定基準で運用中", "⚠ provisional criteria apply")
        caution = self.context.say(
            "ここに示す通常の基準とは異なります。", " They differ from the usual values shown here."
        )
        return [Row(label, phrases.wording(self.context, text) + caution) for text, _ in due]

    def finish(self, reply: Reply) -> Reply:
        """Add the source, the links, and what the reader must know about the data."""
        context = self.context
        reply.criteria = self.criteria
        reply.areas = reply.areas or [*self.editions, *self.missing]
        if self._annex_data:
            reply.data["annex_values"] = self._annex_data
        if self.missing:
            reply.notes += self._missing_notes()
            reply.status = reply.status if self.editions else Status.NO_DATA
        reply.notes += self._annex_notes() + self._age_notes()
        if any(edition.header.edition > context.day for edition in self.editions.values()):
            reply.notes.append(
                context.say(
                    "この基準表は対象日より後の日付の版です。その日の基準とは異なる場合があります。",
                    "This edition is dated after that day, when other criteria may apply.",
                )
            )
        remarks = dict.fromkeys(remark for edition in self.editions.values() for remark in edition.header.remarks)
        reply.notes += [phrases.wording(context, remark) for remark in remarks]
        reply.source = " ".join(filter(None, [self._source(), reply.source]))
        reply.links = list(dict.fromkeys(self._links() + reply.links))
        return reply

    def _missing_notes(self) -> list[str]:
        context = self.context
        names = context.listed([context.short(area) for area in self.missing])
        command = "criteria sync " + " ".join(area.prefecture + area.name for area in self.missing[:3])
        causes = dict.fromkeys(context.failures[area.code] for area in self.missing if area.code in context.failures)
        if causes:
            cause = "; ".join(causes)
            return [
                context.say(
                    f"{names}の基準表を気象庁から取得できませんでした。"
                    f"少し待ってもう一度試すか、リンク先で確認してください。（詳細：{cause}）",
                    f"Could not fetch the table for {names} from JMA ({cause}). Try again shortly, or follow the link.",
                )
            ]
        return [
            context.say(
                f"{names}の基準表は取り込まれていません。気象庁のリンク先で確認できます。"
                f"追加するには、管理者が {command} か criteria import を実行してください。",
                f"No table is held for {names}. Follow the link to JMA, or have an operator run {command} or "
                f"criteria import.",
            )
        ]

    def _annex_notes(self) -> list[str]:
        context, notes = self.context, []
        if self._unloaded:
            names, area = context.listed(sorted(self._unloaded)), next(iter(self._unloaded.values()))
            command = f"criteria sync {area.prefecture}{area.name}"
            if context.fetches_annexes:
                next_step = context.say(
                    "取得を試みています。数分後にもう一度どうぞ。", "Fetching is under way; ask again in a few minutes."
                )
            else:
                next_step = context.say(f"取り込むには {command}", f"To load them: {command}")
            notes.append(
                context.say(
                    f"別紙{names}の数値は未取得のため、発表の条件のみ示しています。",
                    f"The values of annex {names} are not loaded, so only the rule is shown. ",
                )
                + next_step
            )
        by_cell = any(held and hazard in (Hazard.RAIN, Hazard.LANDSLIDE) for (_, hazard), held in self._annexes.items())
        if by_cell and not self.mesh:
            notes.append(
                context.say(
                    "この値に達すると予想されるときに発表されます。値は1km格子ごとに異なり、「〜」は区域内の幅です。"
                    "緯度,経度を付けるとその地点の値を表示します。",
                    "Issued when a value is expected. Values differ by 1 km cell; a range covers the area. Add "
                    "latitude,longitude for one site.",
                )
            )
        if self._annexes and self._notices_unread:
            notes.append(
                context.say(
                    "地震後などの暫定基準の有無は確認できていません。",
                    "Whether provisional criteria apply has not been checked.",
                )
            )
        return notes

    def _age_notes(self) -> list[str]:
        today = self.context.catalog.clock().date()
        days = [(edition.checked or edition.header.edition, edition.checked) for edition in self.editions.values()]
        days += [(held.checked, held.checked) for annexes in self._annexes.values() for held in annexes.values()]
        if not days or today - (oldest := min(day for day, _ in days)) <= STALE_AFTER:
            return []
        when = self.context.on(oldest)
        return [
            self.context.say(
                f"このデータは{when}以降、気象庁の最新版と照合されていません。",
                f"This data has not been checked against JMA since {when}.",
            )
        ]

    def _source(self) -> str:
        context = self.context
        if not self.editions:
            return ""
        headers = [edition.header for edition in self.editions.values()]
        offices = list(dict.fromkeys(header.office for header in headers if header.office != "気象庁"))
        office = phrases.bracketed(context, context.listed(offices)) if 0 < len(offices) <= 3 else " "
        dates = context.listed([context.on(day) for day in sorted({header.edition for header in headers})])
        source = context.say(
            f"出典：気象庁{office}{dates}現在の基準を加工して作成",
            f"Source: JMA{office.rstrip()}, criteria as of {dates}, processed.",
        )
        dated: dict[str, list[str]] = {}
        for held in (held for annexes in self._annexes.values() for held in annexes.values()):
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

    def _links(self) -> list[Link]:
        context, areas = self.context, [*self.editions, *self.missing]
        if len(areas) > _MOST_LINKS:
            return [
                Link(
                    context.say("気象庁の基準一覧", "JMA's criteria"),
                    urls.JMA_ORIGIN + urls.CRITERIA_HOME + "index.html",
                )
            ]
        links = []
        for area in areas:
            source = self.editions[area].source if area in self.editions else None
            label = context.say("原本", "Original") if len(areas) == 1 else context.short(area)
            links.append(Link(label, urls.JMA_ORIGIN + source if source else urls.table_url(area)))
        # Annexes get renamed, and a split city has no PDF under its own code; the index always leads on.
        for area in dict.fromkeys([area for area, _ in self._annexes] + self.missing):
            label = (
                context.say("別紙", "Annexes") if area in self.editions else context.say("気象台の一覧", "JMA's index")
            )
            if all(link.url != urls.index_url(area) for link in links):
                links.append(Link(label, urls.index_url(area)))
        return links
