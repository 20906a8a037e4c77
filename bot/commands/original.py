"""`original`: a picture of JMA's own PDF, whether or not it could be read."""

from bot.answers.evidence import Evidence
from bot.answers.table_doubts import original_button, reason_for
from bot.command import Command, Syntax
from bot.context import Context
from bot.gathering import Wants
from bot.questions.cues import Cue
from bot.questions.model import Question
from bot.reply import Link, Reply, Status
from criteria.errors import BusyError, UnreadableDocumentError
from criteria.faults import Fault
from criteria.files.pdfs import draw_pdf
from criteria.jma import urls
from criteria.places.model import Area
from criteria.store.originals import KeptTable, Original, Originals


def _request(_: Context, question: Question) -> tuple[Area, ...]:
    return question.areas


def _held(context: Context, area: Area) -> list[Original]:
    return Originals(context.catalog.database).pdfs(area.code, context.catalog.edition(area.code))


def _wants(context: Context, areas: tuple[Area, ...]) -> Wants:
    """JMA's file, unless it is here already or an import stands for it."""
    if len(areas) > 1 or any(table.source or not table.fault for _, table in _held(context, areas[0])):
        return Wants()
    return Wants(pdfs=areas)


def _answer(evidence: Evidence, areas: tuple[Area, ...]) -> Reply:
    context = evidence.context
    if len(areas) > 1:
        title = context.say("どの区域の原本を表示しますか？", "Which area's original?")
        choices = [original_button(context, area, named=True) for area in areas]
        return Reply(Status.AMBIGUOUS, title, choices=choices, areas=list(areas))
    (area,) = areas
    name = context.place(area)
    reply = Reply(Status.NO_DATA, context.say(f"{name}の基準表の原本", f"JMA's table for {name}"), areas=[area])
    held = _held(context, area)
    for path, table in held:
        try:
            if table.fault is Fault.OVER_LIMIT:  # it has met a cap once, and is not given the chance again
                raise UnreadableDocumentError(table.detail, fault=table.fault)
            reply.picture = draw_pdf(path)
        except BusyError:
            reply.lead.append(context.say("混み合っています。少し待ってもう一度どうぞ。", "Busy; try again shortly."))
            break
        except UnreadableDocumentError as error:
            reply.lead.append(_not_drawn(context, error))
        else:
            reply.status = Status.OK
            _describe(context, table, reply)
            break
    if not held:
        reply.lead.append(_not_held(context, area))
    if not reply.picture:
        reply.lead.append(context.say("気象庁のリンク先で確認してください。", "Follow the link to JMA."))
    source = next((table.source for _, table in held if table.source), None)
    reply.links = [
        Link(context.say("気象庁のPDF", "JMA's PDF"), urls.JMA_ORIGIN + source if source else urls.table_url(area)),
        Link(context.say("気象台の一覧", "JMA's index"), urls.index_url(area)),
    ]
    return reply


def _describe(context: Context, table: KeptTable, reply: Reply) -> None:
    if reply.lead:
        reply.lead.append(context.say("代わりに、手元の別のPDFを表示します。", "Another PDF that is held is shown."))
    if table.fault:
        reason = reason_for(context, table)
        reply.lead.append(
            context.say(
                f"⚠ この表は読み取れなかったものです（{reason}）。市町村名と日付を確かめてください。",
                f"⚠ This table could not be read: {reason}. Check its town and date.",
            )
        )
    reply.notes.append(context.say("画像を開くと拡大できます。", "Open the picture to zoom in."))
    dated = context.say(f" {context.on(table.edition)}現在", f", as of {table.edition}") if table.edition else ""
    which = context.say("PDF", "PDF") if table.source else context.say("取り込まれたPDF", "imported PDF")
    reply.source = context.say(
        f"出典：気象庁{dated}（{which}を、余白を除いて画像に加工）",
        f"Source: JMA{dated}; the {which} as a picture, without its margins.",
    )


def _not_drawn(context: Context, error: UnreadableDocumentError) -> str:
    return context.say(
        f"PDFを画像にできませんでした（{error.fault.japanese}）。", f"The PDF could not be drawn: {error.cause}."
    )


def _not_held(context: Context, area: Area) -> str:
    if area.code in context.failures:
        return context.say("PDFを気象庁から取得できませんでした。", "The PDF could not be fetched from JMA.")
    return context.say("この区域のPDFは手元にありません。", "No PDF is held for this area.")


ORIGINAL = Command(
    "original",
    "原本",
    summary=("気象庁のPDFを画像で見る", "A picture of JMA's own PDF"),
    example=("茅ヶ崎市", "chigasaki"),
    syntax=Syntax(
        also="原表 pdf 原文 原典 元の表 元の文書 元データ 出典 ピーディーエフ "
        "元の資料 元資料 根拠資料 url 表そのもの 公式の表 一次資料 official_table 表そのまま 表をそのまま "
        "印刷できる 印刷用 印刷したい 公式の基準表 正式な基準表 公式文書 元ファイル ダウンロード のリンク "
        "気象庁の資料 気象庁の書類 気象庁の書式 気象庁版 気象庁発行 気象庁のもの link official_jma_table jma_table "
        "criteria_sheet jma_sheet official_sheet official_document jma_document source_document",
        sets_aside=Cue.PRESENT | Cue.ZONE,
    ),
    request=_request,
    wants=_wants,
    answer=_answer,
    reads_widely=True,
    shareable=False,  # a post carries no picture
)
