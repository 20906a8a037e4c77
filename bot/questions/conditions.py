"""Once the command is known, read what it is asked about: warnings, values, places and times."""

from itertools import pairwise

from bot.context import Phrase, RefusalError
from bot.questions.accounting import account_for
from bot.questions.cues import PERIODS, Cue
from bot.questions.draft import Draft
from bot.questions.model import Ask, Doubt, Mention, Product
from bot.questions.names import sort_names
from bot.questions.negation import RuledOut
from bot.questions.readings import read_values, words_for
from bot.questions.tokens import Token
from bot.questions.topic import Zones
from bot.questions.vocabulary import all_words
from bot.questions.warning_names import read_topic
from bot.questions.windows import doubt_open_window, with_night_as_hours
from criteria.annexes.mesh import is_mesh, mesh_at
from criteria.hazards import Hazard
from criteria.places.resolver import PlaceResolver
from criteria.text import excerpt

_TAKEN_BACK = ("打ち消されたほうは除いて、お答えしています。", "What you ruled out is left out.")
_NO_VERDICT = ("安全かどうかは、このボットでは判断できません。", "This bot cannot say what is safe.")
_KEPT_IN_BUTTONS = {Cue.MILLIMETRES: "何ミリ", Cue.DETAIL: "詳しく"}
_NOTE = ("メモは「メモ:自宅待機」のように、コロンを付けて書きます。", "A note needs its colon, as in note:stay home.")
_TODAYS = (
    "今日の基準でお答えしています。発表中かどうかではありません。",
    "These are today's criteria, not what is in force.",
)


def read_conditions(
    tokens: list[Token], ruled_out: list[RuledOut], places: PlaceResolver, text: str, draft: Draft
) -> None:
    tokens = with_night_as_hours(tokens, draft)
    draft.topic = read_topic(tokens, ruled_out, draft)
    draft.remarks += _remarks(tokens, ruled_out, draft)
    draft.products += products_in(tokens)
    draft.quantities += filter(None, (token.meaning.quantity or token.meaning.asks_for for token in tokens))
    if draft.command.syntax.by_season and Cue.LIFTED | Cue.CRITERION in draft.cues:
        draft.products += filter(None, [all_words()["解除の基準"].product])
    read_values(tokens, draft)
    doubt_open_window(tokens, draft)
    _read_point(tokens, draft)
    _read_places(tokens, ruled_out, places, text, draft)
    _doubt_contradiction(ruled_out, draft)
    account_for(tokens, ruled_out, draft)
    _keep_for_buttons(draft)


def products_in(tokens: list[Token]) -> list[Product]:
    """In 「津波と高潮」 the storm surge is still answered, as it is beside someone's own decision."""
    is_listed = any(
        joiner.text in ("と", "や", "and")
        and {bool(left.meaning.product), bool(right.meaning.product)} == {True, False}
        and (left.meaning.hazards or right.meaning.hazards)
        for left, joiner, right in zip(tokens, tokens[1:], tokens[2:], strict=False)
    )
    products = [_as_typed(token.meaning.product, token.text) for token in tokens if token.meaning.product]
    return [product._replace(decision=True) for product in products] if is_listed else products


def _as_typed(product: Product, text: str) -> Product:
    japanese, english = product.name
    return product._replace(name=(japanese.format(text), english.format(text)))


def _remarks(tokens: list[Token], ruled_out: list[RuledOut], draft: Draft) -> list[Phrase]:
    # A gust's own value gets a fuller remark where it is set aside.
    words = [token.meaning for token in tokens if not (token.meaning.gust and Cue.VALUE in draft.cues)]
    others = {
        _NOTE: draft.command.syntax.takes_note and any(token.text in ("メモ", "note", "memo") for token in tokens),
        _TAKEN_BACK: any(group.is_correction or not group.cues for group in ruled_out),
        _NO_VERDICT: Cue.SAFETY in draft.cues,
        _TODAYS: Cue.PRESENT in draft.cues
        and Cue.PRESENT in draft.command.syntax.takes
        and draft.command.syntax.by_season,
    }
    return [word.remark for word in words if word.remark] + [remark for remark, applies in others.items() if applies]


def _read_places(
    tokens: list[Token], ruled_out: list[RuledOut], places: PlaceResolver, text: str, draft: Draft
) -> None:
    about_rain = any(hazard in (Hazard.RAIN, Hazard.FLOOD) for hazard in draft.topic.hazards)
    lists_places = (
        draft.command.syntax.lists_places and not any(token.touches for token in tokens if token.is_filler)
    ) or draft.is_named_first
    if any(token.text.endswith("川") and token.resolution and not token.resolution.place for token in tokens):
        lists_places = False  # it is a river
    sort_names(tokens, draft, places, text, about_rain=about_rain, lists_places=lists_places)
    for first, second in pairwise(
        list(draft.mentions)
    ):  # 「村上の山北」 is a part of 村上市, though a town has that name
        if first.resolution.place and f"{first.text}の{second.text}" in text and second.text[-1] not in "市区町村":
            draft.mentions.remove(second)
            draft.unknown.append(second.text)
    for token in (token for group in ruled_out if not group.is_correction for token in group.tokens):
        draft.without += [Mention(token.text, places.widened(token.resolution))] if token.resolution else []
    if not draft.topic.asks and (draft.mesh or draft.river):
        _ask_about_site(draft)


def _ask_about_site(draft: Draft) -> None:
    """A point or a river means the hazards that have values for one, but for those that were ruled out."""
    hazards = (Hazard.RAIN, Hazard.LANDSLIDE if draft.mesh else Hazard.FLOOD)
    left = {kind.hazard for kind in draft.topic._replace(tiers=()).kinds}
    meant = [hazard for hazard in hazards if hazard in left] or hazards
    draft.topic = draft.topic._replace(asks=tuple(map(Ask, meant)), tiers=())


def _doubt_contradiction(ruled_out: list[RuledOut], draft: Draft) -> None:
    """A value, a point or a river may mean the very hazard that was ruled out. A team's own limit is no warning."""
    if not ruled_out or draft.command.syntax.sets_limits:
        return
    if not {kind.hazard for kind in draft.topic.kinds}.issuperset(draft.topic.hazards):
        draft.doubts += [Doubt(group.typed) for group in ruled_out]
        draft.topic = draft.topic._replace(without=())


def _read_point(tokens: list[Token], draft: Draft) -> None:
    for token in tokens:
        if token.figure and token.figure.kind in ("point", "mesh"):
            point = sorted(token.figure.text.split(","), key=float)  # in Japan, latitude is always the smaller
            draft.mesh = mesh_at(*point) if token.figure.kind == "point" else token.figure.text
            if not draft.mesh or not is_mesh(draft.mesh):
                raise RefusalError(
                    f"「{excerpt(token.text)}」は日本の緯度・経度でも1kmメッシュのコードでもありません",
                    "例：茅ヶ崎市 大雨 35.33,139.40",
                )
            draft.details.append(draft.mesh)


def _keep_for_buttons(draft: Draft) -> None:
    """Keep the conditions that the command uses, with words that are read back as the same."""
    syntax = draft.command.syntax
    if Cue.VALUE not in syntax.takes:
        draft.readings = []
    if draft.cues & PERIODS & ~syntax.takes:
        draft.period = None
    if Cue.EXCEPTION not in syntax.takes:
        draft.topic = draft.topic._replace(without=())
    if Cue.ZONE not in syntax.takes:
        draft.topic = draft.topic._replace(zones=Zones())
    draft.details += (words_for(reading, is_limit=syntax.sets_limits) for reading in draft.readings)
    if draft.period:
        is_elsewhere = syntax.implied and not draft.readings and Cue.DATE not in draft.cues
        draft.details += [draft.period.typed, draft.command.japanese] if is_elsewhere else [draft.period.typed]
    draft.details += [word for cue, word in _KEPT_IN_BUTTONS.items() if cue in draft.cues]
