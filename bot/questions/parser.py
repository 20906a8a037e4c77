"""Put a question together from its tokens."""

import re
from datetime import date

from bot.commands.table import HELP, IMPLIED
from bot.context import Phrase, RefusalError
from bot.questions.draft import Draft
from bot.questions.joining import join_names
from bot.questions.model import Ask, Question
from bot.questions.names import mend_words, sort_names
from bot.questions.readings import MEASURED_BY, read_value
from bot.questions.tokens import Token, tokenise
from bot.questions.vocabulary import ROMANISED, WORDS, Word
from criteria.annexes.mesh import is_mesh, mesh_at
from criteria.hazards import Hazard, Tier, WarningKind
from criteria.places.resolver import PlaceResolver
from criteria.places.spelling import kana_key
from criteria.tables.model import Quantity
from criteria.text import excerpt, printable, tidy

MAX_LENGTH = 500
_JAPANESE = re.compile("[ぁ-ヶ一-鿿]")
_OPTION = re.compile(r"(?:^| )-{1,2}(lang|date)[ =](\S*)|(?:^| )(in english|英語で|in japanese|日本語で)")
_HAZARD_OF = {quantity: hazard for hazard, quantity in reversed(MEASURED_BY.items())}
_NO_LEVELS = (
    "レベル（2〜5）があるのは大雨・土砂災害・高潮・氾濫だけです。",
    "Only Heavy Rain, Landslide, Storm Surge and River Flood have levels (2 to 5).",
)


def parse_question(text: str, places: PlaceResolver, *, english_locale: bool = False) -> Question:
    """Raises RefusalError for an option or figure that cannot be right."""
    draft = Draft(IMPLIED)
    text = " ".join(printable(tidy(text)).lower().split())
    text = re.sub(r"(?<!date)(?:^| )(?=20\d\d-\d\d-\d\d(?: |$))", " --date ", text) if "20" in text else text
    text, language = _take_options(text, draft)
    rest = _take_leading_command(text, draft)
    tokens = mend_words(join_names(tokenise(rest, places), places, rest), draft)
    _read_commands(tokens, draft)
    _read_hazards(tokens, draft)
    _read_figures(tokens, draft)
    about_rain = any(ask.hazard in (Hazard.RAIN, Hazard.FLOOD) for ask in draft.asks)
    lists_places = draft.command.syntax.lists_places or draft.command.needs.channel
    sort_names(tokens, draft, places, rest, about_rain=about_rain, lists_places=lists_places)
    _fill_in(draft, rest)
    english = language == "en" if language else _is_english(text, tokens, draft, english_locale)
    return draft.finish(english=english)


def _take_options(text: str, draft: Draft) -> tuple[str, str | None]:
    language = None
    for option, value, phrase in _OPTION.findall(text):
        if option == "date":
            try:
                draft.day = date.fromisoformat(value)
            except ValueError:
                raise RefusalError(f"日付「{excerpt(value)}」を読めません", "例：--date 2026-07-01") from None
        elif phrase:
            language = "en" if phrase in ("in english", "英語で") else "ja"
        elif (language := value) not in ("ja", "en"):
            raise RefusalError(f"言語「{excerpt(value)}」には対応していません", "例：--lang ja ／ --lang en")
    return _OPTION.sub("", text).strip(), language


def _take_leading_command(text: str, draft: Draft) -> str:
    """Commands that take free text, or that change a channel, count only as the first word."""
    first, _, rest = text.partition(" ")
    word = WORDS.get(kana_key(first))
    command = word.command if word else None
    if not command or not (command.needs.channel or command.syntax.argument):
        return text
    draft.command = command
    if command.syntax.argument:
        draft.argument, rest = command.syntax.argument(rest)
    return rest


def _read_commands(tokens: list[Token], draft: Draft) -> None:
    for token in tokens:
        command = token.word.command if token.word else None
        if command and command.syntax.draws:
            draft.chart = True
        elif command and command.needs.manager:
            draft.unknown.append(token.text)
        elif command and not command.needs.channel and draft.command.syntax.implied:
            unless = command.syntax.unless
            if not (unless and any(re.search(unless, other.text) for other in tokens)):
                draft.command = command
        if token.word and token.word.out_of_scope:
            draft.out_of_scope.append(token.text)


def _read_hazards(tokens: list[Token], draft: Draft) -> None:
    """A tier belongs to the hazard just before it; otherwise to every hazard that has none."""
    named: list[tuple[Token, Word, Token | None]] = []
    loose: Token | None = None
    for token in tokens:
        if token.word and token.word.hazards:
            named.append((token, token.word, None))
        elif (tier := _tier_of(token)) and named and named[-1][2] is None and not (loose and loose.figure):
            named[-1] = (*named[-1][:2], token)
        elif tier and (token.figure or not loose):
            loose = token
        elif token.figure and token.figure.kind == "level":
            draft.remarks.append(_NO_LEVELS)
    tiers = {tier for token in tokens if token.word and (tier := token.word.tier)}
    if not named and len(tiers) > 1:  # 「警報・注意報の基準」 means all of them
        draft.tier = min(tiers) if draft.command.syntax.tiers_are_floors else None
    elif not named and loose:
        draft.tier = _tier_of(loose)
        draft.levels_only = loose.figure is not None
    shared = loose or (named[-1][2] if named and all(own is None for *_, own in named[:-1]) else None)
    for token, word, own in named:
        level = loose if loose and loose.figure and len(named) == 1 else None
        for hazard in word.hazards:
            draft.asks.append(_ask(hazard, token, word, level or own or shared, draft))
        draft.alternatives += word.others
        if word.remark:
            draft.remarks.append(word.remark)
    tiered = {ask.hazard for ask in draft.asks if ask.tier}
    draft.asks = [ask for ask in dict.fromkeys(draft.asks) if ask.tier or ask.hazard not in tiered]


def _tier_of(token: Token) -> Tier | None:
    if token.figure and token.figure.kind == "level":
        return Tier(int(token.figure.value)) if 2 <= token.figure.value <= 5 else None
    return token.word.tier if token.word else None


def _ask(hazard: Hazard, token: Token, word: Word, tier_token: Token | None, draft: Draft) -> Ask:
    tier = word.tier or (tier_token and _tier_of(tier_token))
    usual = Tier.WARNING if Tier.WARNING in word.named_tiers else None
    if not tier or not tier_token:
        return Ask(hazard, tier or usual)
    if draft.command.syntax.tiers_are_floors:  # 「強風 警報以上」 sets a floor and names no warning
        return Ask(hazard, tier)
    if tier_token.figure and not hazard.has_levels:
        draft.remarks.append(_NO_LEVELS)
        return Ask(hazard, usual)
    kind = WarningKind(hazard, max(other for other in hazard.tiers if other <= tier))
    if kind.tier is not tier or (word.named_tiers and tier not in word.named_tiers):
        draft.remarks.append(_no_such_warning(token.text, tier, kind))
    return Ask(*kind)


def _no_such_warning(typed: str, tier: Tier, kind: WarningKind) -> Phrase:
    return (
        f"「{typed}{tier.japanese}」はありません。{kind.japanese}の基準を表示します。",
        f"JMA has no “{typed} {tier.english.lower()}”; this is the {kind.english}.",
    )


def _read_figures(tokens: list[Token], draft: Draft) -> None:
    for position, token in enumerate(tokens):
        figure = token.figure
        if figure and figure.kind in ("point", "mesh"):
            point = sorted(figure.text.split(","), key=float)  # in Japan, latitude is always the smaller
            draft.mesh = mesh_at(*point) if figure.kind == "point" else figure.text
            if not draft.mesh or not is_mesh(draft.mesh):
                raise RefusalError(
                    f"「{excerpt(token.text)}」は日本の緯度・経度でも1kmメッシュのコードでもありません",
                    "例：茅ヶ崎市 大雨 35.33,139.40",
                )
            draft.details.append(draft.mesh)
        elif figure and figure.kind == "value":
            if reading := read_value(figure, position, tokens):
                draft.readings.append(reading)
            else:
                draft.unknown.append(token.text)
    if draft.readings:
        # What each value measures must survive a button, so the words around it are kept as typed.
        draft.details += [
            token.text
            for token in tokens
            if (token.word and token.word.quantity) or (token.figure and token.figure.kind in ("value", "hours"))
        ]


def _fill_in(draft: Draft, text: str) -> None:
    """What follows from the rest: a value, a point or a river implies its hazard."""
    for reading in draft.readings:
        hazard = _HAZARD_OF.get(reading.quantity)  # any other quantity was named by a word, which brought its hazard
        if hazard and not any(MEASURED_BY.get(ask.hazard) is reading.quantity for ask in draft.asks):
            draft.asks.append(Ask(hazard))
        if reading.quantity is Quantity.MIN_TEMPERATURE and all(ask.hazard is not Hazard.FROST for ask in draft.asks):
            draft.alternatives.append(Hazard.FROST)
    if not draft.asks and (draft.mesh or draft.river):
        draft.asks = [Ask(Hazard.RAIN), Ask(Hazard.LANDSLIDE if draft.mesh else Hazard.FLOOD)]
    if draft.command.syntax.about_a_term and not draft.argument:
        if any(mention.resolution.place for mention in draft.mentions):
            draft.command = IMPLIED
        else:
            draft.argument, draft.mentions, draft.unknown, draft.asks = text, [], [], []
    if draft.command.syntax.implied and not text:
        draft.command = HELP


def _is_english(text: str, tokens: list[Token], draft: Draft, english_locale: bool) -> bool:
    if _JAPANESE.search(text):
        return False
    has_english = not draft.command.syntax.implied or any(t.word and t.text not in ROMANISED for t in tokens)
    return english_locale or (has_english and " " in text)  # `help` or `list` alone is what anyone types
